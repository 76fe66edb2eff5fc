import { library } from '../../core/libraries.ts'
import { BAD_JSON, parserFault } from '../../messages/config-files.ts'
import type { Failure } from '../../messages/failure.ts'
import { checkDepth, FileFault, type FileNode, type TreeBuilder } from './tree.ts'

function faultOf(code: string, text: string, offset: number): Failure {
  if (code === 'InvalidCommentToken') return BAD_JSON.comment
  const isAfterComma = /[\]}]/.test(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(',')
  return isAfterComma ? BAD_JSON.lastComma : parserFault({ format: 'JSON', code })
}

/** `JSON.parse` would round a long number and turn `1.10` into `1.1`, so this reads tokens. */
export function readJson(text: string, builder: TreeBuilder, hasComments = false): FileNode | undefined {
  const { visit, printParseErrorCode } = library('jsonc-parser')
  const open: FileNode[] = []
  let root: FileNode | undefined
  let key = ''
  let keyLine = 1
  const add = (node: FileNode): void => {
    const parent = open.at(-1)
    if (parent?.kind === 'mapping') parent.pairs.push({ key, node, line: keyLine })
    else if (parent?.kind === 'sequence') parent.items.push(node)
    else root = node
    if (node.kind !== 'scalar') checkDepth(open.push(node), node.line)
  }
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => add(builder.mapping(line + 1)),
      onArrayBegin: (_offset, _length, line) => add(builder.sequence(line + 1)),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name, _offset, _length, line) {
        key = name
        keyLine = line + 1
      },
      onLiteralValue(value: unknown, offset, length, line) {
        if (typeof value === 'string') add(builder.escaped(value, text.slice(offset + 1, offset + length), line + 1))
        else add(builder.scalar(value === null ? undefined : text.slice(offset, offset + length), line + 1))
      },
      onError(code, offset, _length, line) {
        const name = printParseErrorCode(code)
        throw new FileFault(
          hasComments ? parserFault({ format: 'JSON', code: name }) : faultOf(name, text, offset),
          line + 1,
        )
      },
    },
    { disallowComments: !hasComments, allowTrailingComma: hasComments, allowEmptyContent: hasComments },
  )
  return root
}
