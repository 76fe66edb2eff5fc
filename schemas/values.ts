import { type Static, type TObject, Type } from 'typebox'
import { field, named, oneOf, optional, strict } from './build.ts'
import { answer, Count, Flag, Json, Text, Word, Words } from './common.ts'
import { contextField } from './context.ts'

export const VALUE_TYPES = [
  'string',
  'uid',
  'int',
  'long',
  'int8',
  'uint8',
  'int16',
  'uint16',
  'int32',
  'uint32',
  'int64',
  'uint64',
  'bigint',
  'double',
  'float',
  'float32',
  'boolean',
  'choice',
  'list',
  'dict',
  'bytes',
  'expr',
  'duration',
  'url',
  'hostname',
  'mention',
  'color',
  'border',
  'pixels',
  'mm',
  'anchor',
  'justify',
  'relief',
  'capStyle',
  'joinStyle',
  'font',
  'cursor',
  'activeCursor',
  'bitmap',
  'window',
] as const
export type ValueTypeName = (typeof VALUE_TYPES)[number]

const Bound = Type.Unsafe<number | string>({ type: ['number', 'string'] })

export const constraintFields = {
  choices: optional(Words, 'For `choice`: the words that it accepts.'),
  exact: optional(Flag, 'For `choice`: refuse abbreviations.'),
  nocase: optional(Flag, 'For `choice`: ignore letter case.'),
  octal: optional(Flag, 'Whether `010` is eight. True by default in `values/convert`, `tk` tables and one-dash specs.'),
  min: optional(Bound, 'The least value of a numeric type. A string is text of that type, such as `5m` or a long id.'),
  max: optional(Bound, 'The greatest value of a numeric type.'),
  minLength: optional(Count, 'The fewest characters, or items of a `list` or `dict`.'),
  maxLength: optional(Count, 'The most characters, or items of a `list` or `dict`.'),
  pattern: optional(Word, 'An RE2 pattern that must be found in the text. Anchor it with `^` and `$` to match all.'),
  nullOk: optional(Flag, 'Empty text is `null`.'),
  check: optional(Word, 'An expression over `$value` that must be true.'),
  message: optional(Word, 'The message for a value that fails `check` or `pattern`.'),
}
export type Constraints = Static<TObject<typeof constraintFields>>

export const declarationFields = { type: field(oneOf(VALUE_TYPES), 'The type of the value.'), ...constraintFields }
export const Declaration = named('Declaration', strict('A type with its constraints.', declarationFields))
export type Declaration = Static<typeof Declaration>

const Screen = named(
  'Screen',
  strict('The screen that Tk types are read for.', {
    dpi: optional(Type.Number({ minimum: 1, maximum: 100_000 }), 'Pixels in an inch. The default is 96.'),
    mono: optional(Flag, 'Whether the screen is monochrome.'),
  }),
)

export const displayFields = {
  screen: optional(Screen, 'The screen, for distances and for specs with `only`.'),
  windows: optional(Words, 'The paths that a `window` may be. Without it, any well-formed path is accepted.'),
}
export type DisplayFields = Static<TObject<typeof displayFields>>

export const ConvertRequest = named(
  'ConvertRequest',
  strict('A declaration and the text to convert.', {
    ...declarationFields,
    text: field(Text, 'The text to convert.'),
    ...contextField,
    ...displayFields,
  }),
)
export type ConvertRequest = Static<typeof ConvertRequest>

export const ValueAnswer = named(
  'ValueAnswer',
  answer('A typed value.', {
    value: optional(Json, 'The value. Large integers and non-finite doubles are strings.'),
    text: optional(Text, 'The value as text, which converts back to the same value.'),
  }),
)
