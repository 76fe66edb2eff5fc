import { refuseLostNumbers, spellsDouble } from '../../routes/plugins/lost-numbers.ts'
import type { Fault } from '../../schemas/common.ts'
import { readJson } from '../../src/config/files/json.ts'
import { FileFault, type FileNode, TreeBuilder } from '../../src/config/files/tree.ts'
import { readYaml } from '../../src/config/files/yaml.ts'
import { library } from '../../src/core/libraries.ts'
import { pointerTo, Refusal } from '../../src/core/refusal.ts'
import { BAD_YAML } from '../../src/messages/config-files.ts'
import type { Document } from './document.ts'
import { at, reading } from './input.ts'
import { messageOf, Stop } from './terminal.ts'

/** The engines' readers know the line of every value, and word every fault of syntax. */
function treeOf({ path, format, text }: Document): FileNode {
  return reading(path, text, () => {
    const builder = new TreeBuilder()
    const [root, second] = format === 'yaml' ? readYaml(text, builder) : [readJson(text, builder, format === 'jsonc')]
    if (second !== undefined) throw new FileFault(BAD_YAML.definitions, second.line)
    if (root === undefined) throw new Stop([at(path, 1, 'the file is empty')])
    return root
  })
}

/** The line of the last step that is there, so a missing field is placed at the object that lacks it. */
function lineOf(root: FileNode, pointer: string): number {
  let [node, line] = [root, root.line]
  for (const escaped of pointer.split('/').slice(1)) {
    const step = escaped.replaceAll('~1', '/').replaceAll('~0', '~')
    const pair = node.kind === 'mapping' ? node.pairs.findLast(({ key }) => key === step) : undefined
    const next = node.kind === 'sequence' ? node.items[Number(step)] : pair?.node
    if (next === undefined) break
    node = next
    line = pair?.line ?? next.line
  }
  return line
}

export function linesFor(document: Document, faults: readonly Fault[], lead: string): string[] {
  const root = treeOf(document)
  return faults
    .map(({ pointer, message }) => ({ line: lineOf(root, pointer), message }))
    .sort((a, b) => a.line - b.line)
    .map(({ line, message }) => at(document.path, line, lead + message))
}

/** JSON allows a key twice in one object, and takes the last. */
export function repeatedKeys(document: Document): Fault[] {
  const found: Fault[] = []
  const visit = (node: FileNode, pointer: string): void => {
    if (node.kind === 'sequence') for (const [place, item] of node.items.entries()) visit(item, `${pointer}/${place}`)
    const seen = new Set<string>()
    for (const { key, node: child } of node.kind === 'mapping' ? node.pairs : []) {
      if (seen.has(key))
        found.push({ pointer: pointer + pointerTo(key), message: `"${key}" is given twice, and only the last counts` })
      seen.add(key)
      if (child.kind !== 'scalar') visit(child, pointer + pointerTo(key))
    }
  }
  if (document.format !== 'yaml') visit(treeOf(document), '')
  return found
}

function isRounded(written: string, value: number): boolean {
  if (!(Math.abs(value) > Number.MAX_SAFE_INTEGER)) return false
  return /^[-+]?(?:\d+|0[xo]\w+)$/.test(written) || !spellsDouble(written, value)
}

function yamlValue({ path, text }: Document): unknown {
  const { LineCounter, parseAllDocuments, isScalar, visit } = library('yaml')
  const lineCounter = new LineCounter()
  const parsed = parseAllDocuments(text, { merge: true, stringKeys: true, lineCounter }).find(
    ({ contents }) => contents !== null && !(isScalar(contents) && contents.value === null),
  )
  const refuse = (offset: number | undefined, message: string): Stop =>
    new Stop([at(path, lineCounter.linePos(offset ?? 0).line, message)])
  if (parsed === undefined) throw refuse(0, 'the file is empty')
  const [fault] = [...parsed.errors, ...parsed.warnings]
  if (fault !== undefined) throw refuse(fault.pos[0], `bad YAML: ${fault.message.replace(/ at line \d+.*/s, '')}`)
  visit(parsed, {
    Scalar(_key, { value, source, range }) {
      // It may be an id or a mode of a file, and YAML's releases differ on whether it is octal.
      if (typeof value === 'number' && /^[-+]?0\d/.test(source ?? ''))
        throw refuse(range?.[0], `a number cannot start with 0; drop the 0, or write it in quotes: "${source}"`)
      if (typeof value === 'number' && isRounded(source ?? '', value))
        throw refuse(range?.[0], `this is too large for a JSON number; write it in quotes: "${source}"`)
    },
  })
  try {
    return parsed.toJS({ maxAliasCount: 100_000 })
  } catch (error) {
    throw refuse(0, `bad YAML: ${messageOf(error)}`)
  }
}

function jsonValue(document: Document): unknown {
  const { getNodeValue, parseTree } = library('jsonc-parser')
  const root = parseTree(document.text, [], { allowTrailingComma: true })
  const value: unknown = root && getNodeValue(root)
  try {
    refuseLostNumbers(value, document.text)
  } catch (error) {
    throw error instanceof Refusal ? new Stop(linesFor(document, error.faults, '')) : error
  }
  return value
}

/** Reads the value of a document, or stops at its first fault of syntax. */
export function parseDocument(document: Document): Document {
  treeOf(document)
  return { ...document, value: document.format === 'yaml' ? yamlValue(document) : jsonValue(document) }
}
