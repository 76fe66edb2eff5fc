import { BOUNDS } from '../../schemas/library.ts'
import { decodeBytes, tidy } from '../../src/config/files/encoding.ts'
import { FileFault } from '../../src/config/files/tree.ts'
import { invisibleIn } from '../../src/config/warnings.ts'
import { codePointName } from '../../src/messages/config-files.ts'
import { codeOf, files, messageOf, STATUS, Stop, stop, tell, whenReady } from './terminal.ts'

export const STANDARD_INPUT = '-'

/** Indented, or in UTF-16, a file is several times as large as the JSON that it stands for. */
const MOST_BYTES = 8 * BOUNDS.storedBodyBytes
const CHUNK_BYTES = 64 * 1024
const CAUSES = new Map<unknown, string>([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'you may not read this file'],
])

export function nameOf(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path
}

/** As compilers write it, so that editors can jump there. */
export function at(path: string, line: number | undefined, message: string): string {
  return `${nameOf(path)}:${line === undefined ? '' : `${line}:`} ${message}`
}

/** In chunks, since a pipe has no size and may have no end. */
function readAll(descriptor: number): Buffer {
  const chunks: Buffer[] = []
  for (let size = 0; size <= MOST_BYTES; ) {
    const chunk = Buffer.allocUnsafe(CHUNK_BYTES)
    const length = whenReady(() => files.readSync(descriptor, chunk))
    if (length === 0) return Buffer.concat(chunks)
    chunks.push(length === CHUNK_BYTES ? chunk : Buffer.from(chunk.subarray(0, length)))
    size += length
  }
  throw new Error(`the file is larger than ${MOST_BYTES / 2 ** 20} MiB`)
}

let isInputRead = false

export function readBytes(path: string, shown = path): Buffer {
  if (path === STANDARD_INPUT && isInputRead) throw stop('only one file can be standard input', STATUS.badUsage)
  isInputRead ||= path === STANDARD_INPUT
  let descriptor = 0
  try {
    if (path !== STANDARD_INPUT) descriptor = files.openSync(path, 'r')
    return readAll(descriptor)
  } catch (error) {
    throw new Stop([at(shown, undefined, CAUSES.get(codeOf(error)) ?? messageOf(error))])
  } finally {
    if (descriptor !== 0) files.closeSync(descriptor)
  }
}

/** Runs a reader of the engines, and words its fault for a terminal. */
export function reading<T>(path: string, text: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof FileFault)) throw error
    const message = error.failure.message
      .replace(/, or name its encoding in "encoding"$/, '')
      .replace('the format "jsonc"', 'the extension .jsonc')
    const { line = 1 } = error
    const invisible = invisibleIn(text.split('\n', line)[line - 1] ?? '')
    const note = invisible === undefined ? '' : `; the line holds the invisible character ${codePointName(invisible)}`
    throw new Stop([at(path, line, message + note)])
  }
}

/** The text of a file in whatever encoding an editor saved it, with line feeds for its line ends. */
export function readText(path: string): string {
  return reading(path, '', () => {
    const { text, assumed, doubt } = decodeBytes(readBytes(path), undefined, false)
    if (doubt !== undefined) throw doubt
    if (assumed !== undefined) tell(at(path, 1, `warning: the file is not UTF-8, and was read as ${assumed}`))
    return tidy(text)
  })
}
