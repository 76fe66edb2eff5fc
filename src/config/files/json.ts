import { printParseErrorCode, visit } from 'jsonc-parser'
import { PRICES } from '../../core/prices.ts'
import { checkDepth, FileFault, type FileNode, mapping, pay, scalar } from './tree.ts'

/** `CommaExpected` as "comma expected". */
function inWords(code: string): string {
  return code.replace(/(?<=[a-z])(?=[A-Z])/g, ' ').toLowerCase()
}

/** `JSON.parse` would round a long number and turn `1.10` into `1.1`, so this reads tokens. */
export function readJson(text: string): FileNode | undefined {
  const open: FileNode[] = []
  let root: FileNode | undefined
  let key = { key: '', line: 1 }
  const add = (node: FileNode): void => {
    pay(PRICES.config.jsonValue, node.line)
    const parent = open.at(-1)
    if (parent?.kind === 'mapping') parent.pairs.push({ ...key, node })
    else if (parent?.kind === 'sequence') parent.items.push(node)
    else root = node
    if (node.kind !== 'scalar') checkDepth(open.push(node), node.line)
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => add(mapping(line + 1)),
      onArrayBegin: (_offset, _length, line) => add({ kind: 'sequence', items: [], line: line + 1 }),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name, _offset, _length, line) {
        key = { key: name, line: line + 1 }
      },
      onLiteralValue(value: unknown, offset, length, line) {
        const written = value === null ? undefined : text.slice(offset, offset + length)
        add(scalar(typeof value === 'string' ? value : written, line + 1))
      },
      onError(code, _offset, _length, line) {
        throw new FileFault(`bad JSON: ${inWords(printParseErrorCode(code))}`, line + 1)
      },
    },
    { disallowComments: true },
  )
  return root
}
