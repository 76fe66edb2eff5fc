import type { ConfigWarning } from '../../schemas/config.ts'
import { codePointName } from './config-files.ts'

export const MORE_WARNINGS: ConfigWarning = { code: 'limit', message: 'more warnings are left out' }

export function unknownName(key: string, suggestions: string[], invisible?: string): ConfigWarning {
  const note = invisible === undefined ? '' : `, which holds the invisible character ${codePointName(invisible)}`
  return { code: 'unknown-key', message: `unknown key "${key}"${note}`, key, suggestions }
}

export function hiddenName(suggestions: string[]): ConfigWarning {
  return { code: 'unknown-key', message: 'unknown key, not shown because it may be part of a secret', suggestions }
}

export function oldName(key: string, current: string): ConfigWarning {
  return { code: 'deprecated', message: `"${key}" has been renamed; use "${current}"`, key, suggestions: [current] }
}

/** A key inside a secret comes without `key`. */
export function setTwice(key: string | undefined): ConfigWarning {
  const message = `${key === undefined ? 'a key' : `"${key}"`} is set twice in this file, and the last one counts`
  return { code: 'repeated-key', message, key }
}

export function assumedEncoding(encoding: string): ConfigWarning {
  const message = `the file is not UTF-8 and was read as ${encoding}; set "encoding" if it is not`
  return { code: 'assumed-encoding', message }
}

export const WINDOWS_PATH: ConfigWarning = {
  code: 'windows-path',
  message: 'this looks like a Windows path, but a backslash in it was read as an escape; double each backslash',
}

export const IGNORED_LINE: ConfigWarning = {
  code: 'ignored-line',
  message: 'this line is passed over, as systemd does: it is no "Key=value" below a "[Section]"',
}

export function keptLineEnd(name: string): ConfigWarning {
  return { code: 'line-end', message: `the variable for "${name}" ends in a line end, which was kept`, name }
}

export function readAsTclList(name: string): ConfigWarning {
  const message = `"${name}" splits at every space, not at commas, lines or "=", and a backslash in it is an escape; give its spec a "separator" to change that`
  return { code: 'list-syntax', message, name }
}

export function keptBrackets(name: string): ConfigWarning {
  const message = `"${name}" was read as text, brackets and all; only valid JSON in a variable or in dotenv is read as JSON`
  return { code: 'list-syntax', message, name }
}

/** What may not have been meant in a value. Its message tells of the text, so a secret gets another. */
export type Doubt = Pick<ConfigWarning, 'code' | 'message'>

export const LEADING_ZERO: Doubt = {
  code: 'leading-zero',
  message:
    'a number that starts with 0 was read as decimal, but other readers of this format take it for octal; drop the 0, or set "octal" in its spec',
}

export const UNCLEAR_SIZE: Doubt = {
  code: 'near-miss',
  message: 'a size was counted by 1000, but systemd counts most by 1024; set "binary" in its spec to say which',
}

export function doubtOfValue(name: string, { code, message }: Doubt, isSecret: boolean): ConfigWarning {
  if (!isSecret) return { code, message: `in "${name}", ${message}`, name }
  return {
    code: 'near-miss',
    message: `"${name}" could be read in two ways, not shown because it holds a secret`,
    name,
  }
}

export const PLACEHOLDER: ConfigWarning = {
  code: 'placeholder',
  message:
    'a placeholder that starts with a percent sign was kept as it is written, though the tool of this file may replace it',
}

export const UNEXPANDED: ConfigWarning = {
  code: 'placeholder',
  message: 'a variable was kept as it is written; ask for "expand" to fill it in, or put the value in single quotes',
}

export const UNCLEAR_QUOTES: ConfigWarning = {
  code: 'unclear-quoting',
  message: 'readers of this format differ on where these quotes end; check the value, or use other quotes',
}

export const KEPT_BACKSLASH: ConfigWarning = {
  code: 'unclear-quoting',
  message:
    'a backslash was kept, though some readers of this format take it for an escape; single quotes keep it for all',
}

export const JOINED_LINE: ConfigWarning = {
  code: 'unclear-quoting',
  message: 'a backslash at the end of the line was kept, though some readers of this format join the next line to it',
}

export function splitKey(name: string): ConfigWarning {
  const message = `"${name}" nests at every dot, though a key in it may have dots of its own; to keep that whole, read it with a "dict" right above it, or do without "nested"`
  return { code: 'split-key', message, name }
}

export const FORMER_READING: ConfigWarning = {
  code: 'former-reading',
  message:
    'the files are read as when they were stored, and not as their tools read them, since a value would no longer fit its spec; store the config again to see which',
}
