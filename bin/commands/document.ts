import type { Fault } from '../../schemas/common.ts'
import { parseJson } from '../../src/core/parse-json.ts'
import { DefinitionError } from '../../src/library/errors.ts'
import { at, readText } from './input.ts'
import { Stop, tell } from './terminal.ts'

/** A file of JSON or YAML. */
export interface Document {
  path: string
  format: 'json' | 'jsonc' | 'yaml'
  text: string
  value: unknown
}

/** Whatever may be a number that `JSON.parse` changes. */
export const LARGE_NUMBER = /\d{16}|\d[eE]\+?\d/

function formatOf(path: string, text: string): Document['format'] {
  const extension = /\.(jsonc?|ya?ml)$/i.exec(path)?.[1]?.toLowerCase()
  if (extension === undefined) return /^\s*[{[]/.test(text) ? 'json' : 'yaml'
  return extension === 'json' || extension === 'jsonc' ? extension : 'yaml'
}

export function plainJson(text: string): unknown {
  try {
    return parseJson(text)
  } catch {
    return undefined
  }
}

/** Sound JSON needs no parser but the built-in one, so the others are loaded only when there is more to do. */
export async function readDocument(path: string): Promise<Document> {
  // These would be taken for JSON or YAML, and refused for some slip of syntax.
  if (/\.(?:[cm]?[jt]s|toml)$/i.test(path))
    throw new Stop([
      at(path, undefined, `this must be JSON or YAML${/toml$/i.test(path) ? '' : ', since argwire runs no code'}`),
    ])
  const text = readText(path)
  if (text.trim() === '') throw new Stop([at(path, 1, 'the file is empty')])
  const format = formatOf(path, text)
  const value = format === 'json' && !LARGE_NUMBER.test(text) ? plainJson(text) : undefined
  const document = { path, format, text, value }
  return value === undefined ? (await import('./syntax.ts')).parseDocument(document) : document
}

/** Each fault as a line that names its place. */
export async function placed(document: Document, faults: readonly Fault[], lead = ''): Promise<string[]> {
  return faults.length === 0 ? [] : (await import('./syntax.ts')).linesFor(document, faults, lead)
}

export async function warnOf(document: Document, warnings: readonly Fault[]): Promise<void> {
  tell(...(await placed(document, warnings, 'warning: ')))
}

/** Compiles what a file holds, or stops with the line of each fault. */
export async function compiled<T>(document: Document, compile: (value: unknown) => T): Promise<T> {
  try {
    return compile(document.value)
  } catch (error) {
    throw error instanceof DefinitionError ? new Stop(await placed(document, error.errors)) : error
  }
}

export type Kind = 'catalog' | 'config'

const CALL_FIELDS = ['catalog', 'argv', 'line', 'env', 'record', 'widget', 'explain']

export function kindOf({ path, value }: Document): Kind {
  const has = (...fields: string[]): boolean => fields.some((field) => Object.hasOwn(Object(value), field))
  if (has('commands')) return 'catalog'
  const ofCall = CALL_FIELDS.filter((field) => has(field)).map((field) => `"${field}"`)
  if (ofCall.length > 0 && has('specs', 'catalog')) {
    const advice = has('catalog')
      ? 'the file must hold only what is in "catalog"'
      : `a config has no ${ofCall.join(' or ')}`
    throw new Stop([at(path, 1, `this is the body of a request, and not a definition: ${advice}`)])
  }
  if (has('specs', 'envPrefix', 'files', 'database', 'nested')) return 'config'
  // A slip in `commands` is then named by the check of the catalog.
  if (has('prefixes', 'syntax', 'botName', 'abbreviations', 'command')) return 'catalog'
  throw new Stop([at(path, 1, 'this is neither a catalog, which has "commands", nor a config, which has "specs"')])
}

export async function readDefinition(path: string, wanted: Kind): Promise<Document> {
  const document = await readDocument(path)
  const kind = kindOf(document)
  if (kind !== wanted) throw new Stop([at(path, 1, `this is a ${kind}, and a ${wanted} is needed here`)])
  return document
}
