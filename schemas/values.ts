import { type Static, type TObject, Type } from 'typebox'
import { field, mapOf, named, oneOf, optional, strict } from './build.ts'
import { answer, Count, Flag, Json, Name, Text, Word, Words, warningsField } from './common.ts'
import { contextField } from './context.ts'
import { REQUEST_LIMITS } from './limits.ts'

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
  'object',
  'size',
  'bytes',
  'expr',
  'duration',
  'url',
  'hostname',
  'mention',
  'datetime',
  'lookup',
  'union',
  'match',
  'emoji',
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

export const MENTION_KINDS = ['user', 'channel', 'role', 'group', 'broadcast'] as const
export type MentionKind = (typeof MENTION_KINDS)[number]

const Bound = Type.Unsafe<number | string>({ type: ['number', 'string'] })

const MOST_LISTED = 100

const flatFields = {
  choices: optional(Words, 'For `choice`: the words that it accepts.'),
  exact: optional(Flag, 'For `choice`: refuse abbreviations.'),
  nocase: optional(Flag, 'For `choice`: ignore letter case.'),
  octal: optional(Flag, 'Whether `010` is eight. True by default in `values/convert`, `tk` tables and one-dash specs.'),
  min: optional(Bound, 'The least value of a numeric type. A string is text of that type, such as `5m` or a long id.'),
  max: optional(Bound, 'The greatest value of a numeric type.'),
  minLength: optional(Count, 'The fewest characters, or items of a `list` or `dict`.'),
  maxLength: optional(Count, 'The most characters, or items of a `list` or `dict`.'),
  pattern: optional(Word, 'An RE2 pattern that must be found in the text. For `match`, it must match all of it.'),
  nullOk: optional(Flag, 'Empty text is `null`.'),
  check: optional(Word, 'An expression over `$value` that must be true.'),
  message: optional(Word, 'The message for a value that fails `check` or `pattern`.'),
  separator: optional(Name, 'For `list` and `dict`: text splits here, and not as a Tcl list.'),
  binary: optional(Flag, 'For `size`: every unit is a power of 1024.'),
  schemes: optional(Type.Array(Name, { maxItems: MOST_LISTED }), 'For `url`: those in place of `http` and `https`.'),
  unit: optional(oneOf(['ms', 's', 'm', 'h', 'd', 'w', 'mo', 'y']), 'For `duration`: the unit of a bare number.'),
  tense: optional(oneOf(['future', 'past']), 'For `datetime`: the side of the present that it must be on.'),
  defaultTime: optional(Name, 'For `datetime`: the time of a day that is given alone. The default is `00:00`.'),
  list: optional(Name, 'For `lookup`: the name of its list in `context.lists`.'),
  kinds: optional(
    Type.Array(oneOf(MENTION_KINDS), { maxItems: MOST_LISTED }),
    'For `mention`: the kinds that it takes.',
  ),
  bareId: optional(Flag, 'For `mention`: digits alone are an id of its first kind.'),
}

/** Declarations hold declarations, so their static types are written by hand. */
export interface Constraints extends Static<TObject<typeof flatFields>> {
  items?: Declaration
  fields?: Record<string, FieldDeclaration>
  of?: UnionMember[]
}
export interface Declaration extends Constraints {
  type: ValueTypeName
}
export interface FieldDeclaration extends Declaration {
  default?: Json
  required?: boolean
  help?: string
}
export interface UnionMember extends Declaration {
  as?: string
}

export const constraintFields = {
  ...flatFields,
  items: optional(
    Type.Unsafe<Declaration>({ $ref: 'Declaration' }),
    'The declaration of the items of a `list`, or of the values of a `dict`.',
  ),
  fields: optional(
    mapOf(Type.Unsafe<FieldDeclaration>({ $ref: 'FieldDeclaration' })),
    'The declarations of the fields of an `object`, or of the named groups of a `match`.',
  ),
  of: optional(
    Type.Array(Type.Unsafe<UnionMember>({ $ref: 'UnionMember' }), { maxItems: REQUEST_LIMITS.entries }),
    'For `union`: the declarations to try, in order.',
  ),
}

export const declarationFields = { type: field(oneOf(VALUE_TYPES), 'The type of the value.'), ...constraintFields }
export const Declaration = named('Declaration', strict('A type with its constraints.', declarationFields))

named(
  'FieldDeclaration',
  strict('A field of an `object`, or a named group of a `match`.', {
    ...declarationFields,
    default: optional(Json, 'A string is text to convert; other JSON is the value itself.'),
    required: optional(Flag, 'The field must be given.'),
    help: optional(Word, 'What it is for.'),
  }),
)

named(
  'UnionMember',
  strict('One alternative of a `union`.', {
    ...declarationFields,
    as: optional(Name, 'What the value calls this alternative. The default is its type.'),
  }),
)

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
    ...warningsField,
  }),
)
