import type { ConfigFile } from '../../../schemas/config.ts'
import { BAD_YAML } from '../../messages/config-files.ts'
import { childrenOf, FileFault, type FileNode, type Mapping, walk } from './tree.ts'

export type Select = NonNullable<ConfigFile['select']>

/** Reads `KEY=VALUE`, as a query and the command write it. */
export function parseSelect(text: string): Select | undefined {
  const equals = text.indexOf('=')
  return equals > 0 ? { key: text.slice(0, equals), value: text.slice(equals + 1) } : undefined
}

function isSelected(root: Mapping, { key, value }: Select): boolean {
  let found: FileNode | undefined
  walk(root, (name, { node }) => {
    if (name === key) found = node
    return key.startsWith(`${name}.`)
  })
  if (found === undefined || (found.kind === 'scalar' && found.text === undefined)) return true
  const values = found.kind === 'sequence' ? childrenOf(found) : [found]
  return values.some((node) => node.kind === 'scalar' && node.text === value)
}

export function onlyDocument([first, second]: readonly Mapping[]): Mapping {
  if (second !== undefined) throw new FileFault(BAD_YAML.documents, second.line)
  return first ?? { kind: 'mapping', pairs: [], line: 1 }
}

/** The documents of a file that apply, in order. */
export function selected(documents: readonly Mapping[], select: Select | undefined): Mapping[] {
  return select === undefined ? [onlyDocument(documents)] : documents.filter((root) => isSelected(root, select))
}
