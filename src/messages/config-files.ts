import { LIMITS } from '../core/limits.ts'
import { type Failure, fixedFailure, reason } from './failure.ts'

// No fault of a file quotes the file, which may hold secrets.

const ENCODING_ADVICE = 'save it as UTF-8, or name its encoding in "encoding"'

function faultsOf(format: string): (text: string) => Failure {
  return (text) => fixedFailure('syntax', `bad ${format}: ${text}`)
}

export function codePointName(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`
}

export const badFile = reason(
  'syntax',
  ({ file, line, cause, invisible }: { file?: string; line?: number; cause: Failure; invisible?: string }) => {
    const { message } = cause
    const place = [file, line !== undefined && !message.endsWith(` line ${line}`) && `line ${line}`].filter(Boolean)
    const note = invisible === undefined ? '' : `; the line holds the invisible character ${codePointName(invisible)}`
    return (place.length === 0 ? message : `${place.join(', ')}: ${message}`) + note
  },
)

export const TOO_INTRICATE = fixedFailure('limit', 'the file is too large or too intricate for one request')
export const TOO_DEEP = fixedFailure('limit', `values may nest at most ${LIMITS.nesting} deep`)
export const FENCE = fixedFailure(
  'syntax',
  'this line is a fence of Markdown, which was copied with the file; remove it',
)
export const NO_MAPPING = fixedFailure('syntax', 'the file must hold keys and values at its top')
export const NOT_TEXT = fixedFailure('syntax', `the file holds NUL bytes, so it is not plain text; ${ENCODING_ADVICE}`)
export const UNKNOWN_ENCODING = fixedFailure(
  'syntax',
  `the file is not UTF-8, and its encoding cannot be told from its bytes; ${ENCODING_ADVICE}`,
)
export const notInEncoding = reason(
  'syntax',
  ({ encoding }: { encoding: string }) =>
    `the file is not valid ${encoding}: it is damaged, cut short or in another encoding`,
)

export const missingColon = reason('syntax', ({ line }: { line: number }) => `missing colon on line ${line}`)

/** For the codes of a parser, such as `CommaExpected` or `BAD_DIRECTIVE`. */
export const parserFault = reason(
  'syntax',
  ({ format, code }: { format: string; code: string }) =>
    `bad ${format}: ${code.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase()}`,
)

const json = faultsOf('JSON')
export const BAD_JSON = {
  comment: json('it has a comment; use the format "jsonc", which allows them'),
  lastComma: json('value expected after the last comma; the format "jsonc" allows one there'),
}

const dotenv = faultsOf('dotenv')
export const BAD_DOTENV = {
  line: dotenv('expected NAME=value'),
  openQuote: dotenv('a quote is not closed'),
  afterQuote: dotenv('text follows a closing quote'),
}

const ini = faultsOf('INI')
export const BAD_INI = {
  line: ini('expected "key = value" or "[section]"'),
  section: ini('a section is a name between "[" and "]"'),
}

export const BAD_PROPERTIES = { escape: faultsOf('properties')('"\\u" needs four hexadecimal digits; write "\\\\u"') }

const configparser = faultsOf('configparser file')
export const BAD_CONFIGPARSER = {
  line: configparser('expected "key = value" or "[section]"'),
  noSection: configparser('a key stands before the first "[section]"'),
  sectionTwice: configparser('a section is given twice'),
  keyTwice: configparser('a key is given twice'),
}

const gitconfig = faultsOf('gitconfig')
export const BAD_GITCONFIG = {
  line: gitconfig('expected "key = value", where the key is a letter and then letters, digits and "-"'),
  section: gitconfig('expected [section] or [section "subsection"]'),
  escape: gitconfig('a backslash starts no known escape; write "\\\\" for one'),
  openQuote: gitconfig('a quote is not closed'),
  noValue: gitconfig('a key without "=" is true, and this one is no boolean'),
}

export const BAD_SYSTEMD = {
  section: faultsOf('systemd unit')('a section is a name between "[" and "]", without quotes, alone on its line'),
}

const toml = faultsOf('TOML')
export const BAD_TOML = {
  key: toml('expected a key'),
  equals: toml('expected "=" after a key'),
  value: toml('expected a value; text needs quotes'),
  number: toml('a number or a date is malformed; text needs quotes'),
  lineEnd: toml('expected the end of the line'),
  table: toml('the name of a table is not closed'),
  comma: toml('a comma or a closing bracket is missing'),
  openQuote: toml('a quote is not closed'),
  escape: toml('a backslash in double quotes starts no known escape; single quotes keep backslashes'),
  control: toml('a control character must be written as an escape'),
  twice: toml('a key is given twice'),
}

const yaml = faultsOf('YAML')
export const BAD_YAML = {
  alias: yaml('an alias names no anchor that ends before it'),
  key: yaml('a key must be plain text'),
  twice: yaml('a key is given twice'),
  merge: yaml('only mappings can be merged'),
  documents: yaml('the file holds more than one document; choose among them with "select"'),
  definitions: yaml('the file holds more than one document; give each definition a file of its own'),
  missing: yaml('a quote, bracket, comma or colon is missing'),
}

/** By the parser's codes, because its own messages quote the file. */
export const YAML_FAULTS: ReadonlyMap<string, Failure> = new Map(
  Object.entries({
    BAD_INDENT: yaml('the indentation is wrong, or a bracket is not closed'),
    BAD_DQ_ESCAPE: yaml('a backslash in double quotes starts no known escape'),
    BAD_SCALAR_START: yaml('a value that starts with this character needs quotes'),
    BLOCK_AS_IMPLICIT_KEY: yaml('the indentation is wrong, or a value that holds ": " needs quotes'),
    MISSING_CHAR: BAD_YAML.missing,
    MULTILINE_IMPLICIT_KEY: yaml('a key lacks its colon'),
    TAB_AS_INDENT: yaml('a tab is used for indentation'),
  }),
)

/** A secret that starts with `!` reads as a tag, so it comes without `tag`. */
export const customTag = reason('syntax', ({ tag }: { tag?: string }) =>
  tag === undefined
    ? 'a secret has a custom tag, which cannot be read; a value that starts with "!" needs quotes'
    : `the custom tag ${tag} cannot be read; a value that starts with "!" needs quotes`,
)

export const BAD_EXPANSION = fixedFailure(
  'syntax',
  'expected a variable name in braces after "$", perhaps with ":-" and a fallback or ":?" and a message; write "$$" for a dollar sign',
)

/** In a secret, what follows a `$` may be more of the secret, so it comes without `variable`. */
export const unsetVariable = reason('unknown-variable', ({ variable, note }: { variable?: string; note?: string }) =>
  variable === undefined
    ? 'a variable in a secret is not set; write "$$" for a dollar sign'
    : `the variable ${variable} is not set${note ? `: ${note}` : ''}`,
)
