import { type Static, type TObject, type TProperties, Type } from 'typebox'
import { field, named, oneOf, open, optional } from './build.ts'
import { REQUEST_LIMITS } from './limits.ts'

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json }
export const Json = Type.Unsafe<Json>({})

export const Text = Type.String()
export const Flag = Type.Boolean()
export const Count = Type.Integer({ minimum: 0, maximum: Number.MAX_SAFE_INTEGER })
export const Word = Type.String({ maxLength: REQUEST_LIMITS.wordCharacters })
export const Name = Type.String({ minLength: 1, maxLength: REQUEST_LIMITS.wordCharacters })
export const Words = Type.Array(Word, { maxItems: REQUEST_LIMITS.words })
export const Names = Type.Array(Name, { maxItems: REQUEST_LIMITS.entries })
export const Texts = Type.Array(Text)

export const Syntax = named('Syntax', field(oneOf(['shell', 'tcl', 'chat', 'slack']), 'How a line splits into words.'))
export type Syntax = Static<typeof Syntax>

export const inputFields = {
  argv: optional(Words, 'Words that are split already. Send this or `line`, never both.'),
  line: optional(Word, 'A raw line, split by `syntax`.'),
  syntax: optional(Syntax, "How `line` splits. The default is `shell`, or a catalog's own syntax."),
}
export type InputFields = Static<TObject<typeof inputFields>>

export const Span = named(
  'Span',
  open('A range of the input, counted in code points.', {
    start: field(Count, 'The first character.'),
    end: field(Count, 'One past the last character.'),
  }),
)
export type Span = Static<typeof Span>

export const sourceFields = {
  layer: field(Text, 'One of `argv`, `record`, `env`, `file`, `database` and `default`.'),
  index: optional(
    Count,
    'For `argv`, the word that holds the value. For `file` and `database`, the item of that list.',
  ),
  variable: optional(Text, 'The environment variable.'),
  file: optional(Text, "The file's `name`, or `files[N]` if it has none."),
  line: optional(Count, 'The line of the file, from 1.'),
  pattern: optional(Text, 'The pattern of the option database.'),
}
export const Source = named('Source', open('Where a piece of configuration came from.', sourceFields))
export type Source = Static<typeof Source>

export const ERROR_CODES = [
  'syntax',
  'unknown-option',
  'ambiguous-option',
  'missing-value',
  'invalid-value',
  'out-of-range',
  'unexpected-argument',
  'missing-required',
  'conflict',
  'unknown-keyword',
  'ambiguous-keyword',
  'not-a-command',
  'unknown-command',
  'ambiguous-command',
  'wrong-arguments',
  'arithmetic',
  'unknown-variable',
  'limit',
  'forbidden',
  'dynamic',
  'help',
  'version',
] as const

export const WARNING_CODES = [
  'option-as-value',
  'near-miss',
  'option-in-text',
  'shell-syntax',
  'program-name',
  'other-dialect',
  'deprecated',
] as const

export type ErrorCode = (typeof ERROR_CODES)[number] | (typeof WARNING_CODES)[number]

export const InputError = named(
  'InputError',
  open('Why the words, line, value or file were not accepted.', {
    code: field(Text, `A stable code from an open set. Today: ${ERROR_CODES.map((code) => `\`${code}\``).join(', ')}.`),
    message: field(Text, 'Plain text. It echoes the input, so escape it before you post it.'),
    display: optional(Text, 'In `chat` and `slack`: a reply that is safe to post as it is.'),
    index: optional(Count, 'The word at fault, from 0.'),
    span: optional(Span, 'The characters at fault.'),
    name: optional(Text, 'The declared value that it concerns.'),
    suggestions: optional(Texts, 'Near misses, or the candidates of an ambiguous word, best first.'),
    command: optional(Texts, 'The command, once it is known.'),
    usage: optional(Text, 'How to call that command.'),
    source: optional(Source, 'The layer of configuration at fault.'),
  }),
)
export type InputError = Static<typeof InputError>

export const warningsField = {
  warnings: optional(
    Type.Array(InputError),
    `What was accepted but was probably not meant. Today's codes: ${WARNING_CODES.map((code) => `\`${code}\``).join(', ')}.`,
  ),
}

export const allErrorsField = { allErrors: optional(Flag, 'List every fault in `errors`, and not only the first.') }

export const errorsField = {
  errors: optional(Type.Array(InputError), 'With `allErrors`: every fault that does not follow from another.'),
}

const verdictFields = {
  ok: field(Flag, 'Whether the input was accepted. If so the results are present; if not, `error` is.'),
  error: optional(InputError, 'What is wrong with the input.'),
}

/** A 200 answer: one flat object, so that generated clients stay simple. */
export function answer<P extends TProperties>(description: string, results: P): TObject<typeof verdictFields & P> {
  return open(description, { ...verdictFields, ...results })
}

/** What an engine returns on success: an answer without its verdict. */
export type Result<Answer> = Omit<Answer, 'ok' | 'error'>

export const TextAnswer = named('TextAnswer', answer('A piece of text.', { text: optional(Text, 'The text.') }))

export const Fault = named(
  'Fault',
  open('One fault of a request.', {
    pointer: field(Text, 'A JSON pointer into the body, or to a parameter of the address.'),
    message: field(Text, 'What is wrong there.'),
  }),
)
export type Fault = Static<typeof Fault>

export const Problem = named(
  'Problem',
  open('An RFC 9457 problem: the request was refused.', {
    type: field(Text, 'Always `about:blank`: the status is the type.'),
    title: field(Text, 'The name of the status.'),
    status: field(Count, 'The HTTP status.'),
    detail: field(Text, 'The cause.'),
    errors: field(Type.Array(Fault), 'The places at fault.'),
  }),
)
export type Problem = Static<typeof Problem>
