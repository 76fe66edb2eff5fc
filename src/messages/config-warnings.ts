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
