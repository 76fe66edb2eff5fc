import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser'
import type { Fault } from '../schemas/common.ts'

/** A fault with its place in the text of the definition, in UTF-16 units. */
export interface PlacedFault extends Fault {
  range?: { from: number; to: number }
}

const SYNTAX_MESSAGES: Record<string, string> = {
  InvalidSymbol: 'this is not JSON; text goes in double quotes',
  PropertyNameExpected: "expected a field's name in double quotes; a comma may not come last",
  ValueExpected: 'expected a value; a comma may not come last',
  ColonExpected: 'expected a colon before this',
  CommaExpected: 'expected a comma before this',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'nothing may follow the definition',
  InvalidCommentToken: 'JSON has no comments',
  UnexpectedEndOfString: 'this text has no closing quote',
  InvalidEscapeCharacter: 'JSON has no such escape; write a backslash as \\\\',
}

/** Only the first, since the others mostly follow from it. */
export function syntaxFault(text: string): PlacedFault | undefined {
  const errors: ParseError[] = []
  parseTree(text, errors, { disallowComments: true })
  const [first] = errors
  if (first === undefined) return undefined
  const message = SYNTAX_MESSAGES[printParseErrorCode(first.error)] ?? 'this is not valid in JSON'
  const from = first.length > 0 ? first.offset : Math.max(0, text.slice(0, first.offset).trimEnd().length - 1)
  return { pointer: '', message, range: { from, to: Math.min(text.length, from + Math.max(1, first.length)) } }
}

function childOf({ type, children }: Node, step: string): Node | undefined {
  if (type === 'array') return children?.[Number(step)]
  // Of two fields with one name, the service reads the last.
  return children?.findLast((property) => property.children?.[0]?.value === step)?.children?.[1]
}

function rangeOf(tree: Node, steps: string[]): { from: number; to: number } {
  let node = tree
  for (const step of steps) {
    const child = childOf(node, step)
    if (child === undefined) return { from: node.offset, to: node.offset + 1 }
    node = child
  }
  // An array or an object may fill the screen, so only its opening is marked.
  const from = node.parent?.type === 'property' ? node.parent.offset : node.offset
  return { from, to: node.offset + (node.children ? 1 : node.length) }
}

/** Pointers are into the request, of which the definition is the field `holder`, or else the rest. */
export function placeFaults(faults: readonly Fault[], text: string, holder: string | undefined): PlacedFault[] {
  const tree = parseTree(text)
  return faults.map((fault) => {
    const [, ...steps] = fault.pointer.split('/').map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
    const [first] = steps
    if (tree === undefined || first === undefined) return fault
    if (holder === undefined ? childOf(tree, first) === undefined : first !== holder) return fault
    return { ...fault, range: rangeOf(tree, holder === undefined ? steps : steps.slice(1)) }
  })
}
