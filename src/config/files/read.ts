import type { Result, Source } from '../../../schemas/common.ts'
import type { ConfigFile, ConfigWarning, FileEntry, ReadAnswer, ReadQuery } from '../../../schemas/config.ts'
import { PRICES } from '../../core/prices.ts'
import { malformed } from '../../core/refusal.ts'
import { badFile } from '../../messages/config.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { readBase64 } from '../../text/bytes.ts'
import { readDotenv } from './dotenv.ts'
import { type Decoded, decodeBytes, tidy } from './encoding.ts'
import { readIni } from './ini.ts'
import { readJson } from './json.ts'
import { readResources } from './resources.ts'
import { readToml } from './toml.ts'
import { FileFault, type FileNode, type Mapping, mapping, pay, textOfNode, walk } from './tree.ts'
import { readYaml } from './yaml.ts'

type Format = ReadQuery['format']
export type Content = { text: string } | { bytes: Buffer; encoding: string | undefined }

const READERS: Record<Format, (text: string) => FileNode | undefined> = {
  json: readJson,
  yaml: readYaml,
  toml: readToml,
  ini: readIni,
  dotenv: readDotenv,
  resources: readResources,
}

export function contentOf({ text, base64, encoding }: Pick<ConfigFile, 'text' | 'base64' | 'encoding'>): Content {
  if (text !== undefined && base64 === undefined) return { text }
  if (text !== undefined || base64 === undefined) throw malformed('/text', 'send a file as "text" or as "base64"')
  const bytes = readBase64(base64)
  if (bytes instanceof Failure) throw malformed('/base64', '"base64" is not valid base64')
  return { bytes: Buffer.from(bytes), encoding }
}

function asFailure({ message, line, code }: FileFault, source: Source): Failure {
  return badFile({ file: source.file, line, cause: message, source: { ...source, line } }).as(code)
}

function parse(format: Format, { text, doubt }: Decoded): Mapping {
  try {
    const root = READERS[format](tidy(text)) ?? mapping(1)
    if (root.kind !== 'mapping') throw new FileFault('the file must hold keys and values at its top', root.line)
    if (doubt && entriesOf(root).some(({ key, value }) => /\P{ASCII}/u.test(key + value))) throw doubt
    return root
  } catch (error) {
    throw error instanceof FileFault ? (doubt ?? error) : error
  }
}

/** Parses a file and hands its tree to `use`. A fault in either names the file and the line. */
export function withFile<T>(
  format: Format,
  content: Content,
  source: Source,
  warnings: ConfigWarning[],
  use: (root: Mapping) => T,
): Outcome<T> {
  try {
    pay(PRICES.config.file + ('text' in content ? content.text : content.bytes).length * PRICES.config.fileCharacter)
    // X resource files are Latin-1 by custom.
    const decoded: Decoded =
      'text' in content ? content : decodeBytes(content.bytes, content.encoding, format === 'resources')
    if (decoded.assumed !== undefined) {
      warnings.push({
        message: `the file is not UTF-8 and was read as ${decoded.assumed}; set "encoding" if it is not`,
        source,
      })
    }
    return use(parse(format, decoded))
  } catch (error) {
    if (error instanceof FileFault) return asFailure(error, source)
    throw error
  }
}

export function entriesOf(root: Mapping): FileEntry[] {
  const entries: FileEntry[] = []
  walk(root, (key, { node, line }, depth) => {
    if (node.kind === 'mapping') return true
    entries.push({ key, value: textOfNode(node, depth), line })
    return false
  })
  return entries
}

export function readFile(bytes: Buffer, { format, encoding }: ReadQuery): Outcome<Result<ReadAnswer>> {
  const warnings: ConfigWarning[] = []
  return withFile(format, { bytes, encoding }, { layer: 'file' }, warnings, (root) => ({
    entries: entriesOf(root),
    warnings,
  }))
}
