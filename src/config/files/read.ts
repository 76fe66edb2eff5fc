import type { Result, Source } from '../../../schemas/common.ts'
import type { ConfigFile, FileEntry, ReadAnswer, ReadQuery } from '../../../schemas/config.ts'
import { PRICES } from '../../core/prices.ts'
import { malformed } from '../../core/refusal.ts'
import { affordJson } from '../../core/work.ts'
import { badFile, FENCE, NO_MAPPING } from '../../messages/config-files.ts'
import { assumedEncoding, setTwice } from '../../messages/config-warnings.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { readBase64 } from '../../text/bytes.ts'
import { invisibleIn, Warnings } from '../warnings.ts'
import { type Decoded, decodeBytes, tidy } from './encoding.ts'
import { FORMATS, type Format } from './formats.ts'
import { parseSelect, type Select, selected } from './select.ts'
import {
  FileFault,
  type FileNode,
  type Mapping,
  pay,
  type Scalar,
  TreeBuilder,
  textOfNode,
  visitAll,
  walk,
} from './tree.ts'

export type Content = { text: string } | { bytes: Uint8Array; encoding: string | undefined }

export function contentOf({ text, base64, encoding }: Pick<ConfigFile, 'text' | 'base64' | 'encoding'>): Content {
  if (text !== undefined && base64 === undefined) return { text }
  if (text !== undefined || base64 === undefined) throw malformed('/text', 'send a file as "text" or as "base64"')
  const bytes = readBase64(base64)
  if (bytes instanceof Failure) throw malformed('/base64', '"base64" is not valid base64')
  return { bytes, encoding }
}

/** A fault with the file and the line that it is at. */
export function placed(cause: Failure, source: Source, invisible?: string): Failure {
  return badFile({ file: source.file, line: source.line, cause, invisible, source }).as(cause.code)
}

function hasMoreThanAscii(root: FileNode): boolean {
  let isFound = false
  visitAll(root, 1, (node) => {
    const texts = node.kind === 'mapping' ? node.pairs.map(({ key }) => key) : node.kind === 'scalar' ? [node.text] : []
    for (const text of texts) {
      pay((text?.length ?? 0) * PRICES.config.nameCharacter, node.line)
      isFound ||= /\P{ASCII}/u.test(text ?? '')
    }
  })
  return isFound
}

/** Reads the files of one request. */
export class FileReader {
  private readonly builder = new TreeBuilder()

  constructor(private readonly warnings: Warnings) {}

  /** Parses a file and hands its documents to `use`. A fault in either names the file and the line. */
  read<T>(format: Format, content: Content, source: Source, use: (documents: Mapping[]) => T): Outcome<T> {
    let text = ''
    try {
      pay(PRICES.config.file + ('text' in content ? content.text : content.bytes).length * PRICES.config.fileCharacter)
      const decoded: Decoded =
        'text' in content ? content : decodeBytes(content.bytes, content.encoding, format.isWestern === true)
      if (decoded.assumed !== undefined) this.warnings.add(assumedEncoding(decoded.assumed), source)
      this.builder.notes = []
      const documents = this.parse(format, decoded, (tidied) => (text = tidied))
      for (const { warning, line } of this.builder.notes) this.warnings.add(warning, { ...source, line })
      return use(documents)
    } catch (error) {
      if (!(error instanceof FileFault)) throw error
      const { failure, line } = error
      const written = line === undefined || failure.code !== 'syntax' ? '' : text.split('\n', line)[line - 1]
      return placed(/^```\w*$/.test(written ?? '') ? FENCE : failure, { ...source, line }, invisibleIn(written ?? ''))
    }
  }

  private parse(format: Format, { text, doubt }: Decoded, keep: (text: string) => string): Mapping[] {
    try {
      const content = tidy(text)
      const documents = [format.read(doubt ? content : keep(content), this.builder) ?? []].flat()
      return documents.map((root) => {
        if (root.kind !== 'mapping') throw new FileFault(NO_MAPPING, root.line)
        if (doubt && hasMoreThanAscii(root)) throw doubt
        return root
      })
    } catch (error) {
      throw error instanceof FileFault ? (doubt ?? error) : error
    }
  }
}

/** The values of a file under their dotted names. A number of TOML is shown without its underscores. */
export function entriesOf(root: Mapping, format: Format): FileEntry[] {
  const entries: FileEntry[] = []
  const textOf = ({ text = '', number = text }: Scalar): string => (text.includes('_') ? number : text)
  walk(root, (key, { node, line }, depth, outerTag) => {
    if (node.kind === 'mapping') return true
    if (node.kind === 'scalar' && node.bare && !format.hasBareKeys) throw new FileFault(node.bare, line)
    let tag = node.tag
    if (node.kind === 'sequence') visitAll(node, depth, (inner) => (tag ??= inner.tag))
    tag ??= outerTag
    const value = textOfNode(node, depth, textOf)
    if (!affordJson(key + (tag ?? ''))) throw new FileFault(TOO_COSTLY, line)
    entries.push(tag === undefined ? { key, value, line } : { key, value, line, tag })
    return false
  })
  return entries
}

function selectOf({ format, select }: ReadQuery): Select | undefined {
  if (select === undefined) return undefined
  const parsed = format === 'yaml' ? parseSelect(select) : undefined
  if (parsed === undefined) throw malformed('/select', '"select" is KEY=VALUE, and needs the format "yaml"')
  return parsed
}

export function readFile(bytes: Uint8Array, query: ReadQuery): Outcome<Result<ReadAnswer>> {
  const warnings = new Warnings()
  const format = FORMATS[query.format]
  const select = selectOf(query)
  const entriesIn = (root: Mapping): FileEntry[] => {
    const entries = entriesOf(root, format)
    const seen = new Set<string>()
    for (const { key, line } of format.repeats ? [] : entries) {
      if (seen.has(key)) warnings.add(setTwice(key), { layer: 'file', line })
      seen.add(key)
    }
    return entries
  }
  return new FileReader(warnings).read(format, { bytes, encoding: query.encoding }, { layer: 'file' }, (documents) => ({
    entries: selected(documents, select).flatMap(entriesIn),
    warnings: warnings.list,
  }))
}
