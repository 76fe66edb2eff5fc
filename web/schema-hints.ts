import { type Completion, type CompletionContext, type CompletionResult, snippet } from '@codemirror/autocomplete'
import type { EditorView, Tooltip } from '@codemirror/view'
import { findNodeAtLocation, getLocation, parseTree } from 'jsonc-parser'
import { element } from './dom.ts'
import type { Example } from './examples.ts'
import { loadSchemas, type Schema } from './schema.ts'

const EMPTY_VALUES: Record<string, string> = { string: '"#{}"', array: '[#{}]', object: '{#{}}', boolean: 'true#{}' }

function described(text: string): HTMLElement {
  return element('div', 'hint', ...text.split('`').map((part, place) => (place % 2 ? element('code', '', part) : part)))
}

function fieldCompletion(name: string, { type = 'JSON', description }: Schema, isRequired: boolean): Completion {
  const kinds = [type].flat()
  return {
    label: name,
    detail: kinds.join(' or ') + (isRequired ? ', required' : ''),
    boost: isRequired ? 1 : 0,
    ...(description && { info: () => described(description) }),
    apply(view, completion, from, to) {
      const range = withQuotes(view, from, to)
      const hasValue = /^\s*:/.test(view.state.sliceDoc(range.to, range.to + 20))
      const value = EMPTY_VALUES[kinds.join()] ?? '#{}'
      snippet(hasValue ? `"${name}"` : `"${name}": ${value}`)(view, completion, range.from, range.to)
    },
  }
}

function valueCompletion(value: unknown): Completion {
  return {
    label: String(value),
    apply(view, completion, from, to) {
      const range = withQuotes(view, from, to)
      snippet(JSON.stringify(value))(view, completion, range.from, range.to)
    },
  }
}

/** A completion replaces the whole word at the cursor, with whichever of its quotes are there. */
function withQuotes({ state }: EditorView, from: number, to: number): { from: number; to: number } {
  const isQuoted = state.sliceDoc(from - 1, from) === '"'
  const after = (isQuoted ? /^[\w$]*"?/ : /^[\w$]*/).exec(state.sliceDoc(to, to + 100))?.[0] ?? ''
  return { from: isQuoted ? from - 1 : from, to: to + after.length }
}

export async function completeFromSchema(
  context: CompletionContext,
  { schema: root, holder, input }: Example,
): Promise<CompletionResult | null> {
  const text = context.state.doc.toString()
  const from = context.matchBefore(/[\w$]*/)?.from ?? context.pos
  if (from === context.pos && text[from - 1] !== '"' && !context.explicit) return null
  const { path, isAtPropertyKey, previousNode } = getLocation(text, from)
  if (previousNode?.type !== undefined && text[previousNode.offset] === '"' && previousNode.offset !== from - 1) {
    return null
  }
  const schemas = await loadSchemas()
  if (!isAtPropertyKey) {
    const schema = schemas.at(root, path)
    return { from, options: (schema?.enum ?? (schema?.type === 'boolean' ? [true, false] : [])).map(valueCompletion) }
  }
  const parent = path.slice(0, -1)
  const { properties = {}, required = [] } = schemas.at(root, parent) ?? {}
  const tree = parseTree(text)
  const others = (tree && findNodeAtLocation(tree, parent)?.children?.filter(({ offset }) => offset !== from - 1)) ?? []
  const taken: unknown[] = others.map((property) => property.children?.[0]?.value)
  if (holder === undefined && parent.length === 0) taken.push(input, 'argv')
  const options = Object.entries(properties)
    .filter(([name]) => !taken.includes(name))
    .map(([name, schema]) => fieldCompletion(name, schemas.resolved(schema), required.includes(name)))
  return { from, options }
}

export async function describeField(view: EditorView, offset: number, root: string): Promise<Tooltip | null> {
  const { path, isAtPropertyKey, previousNode } = getLocation(view.state.doc.toString(), offset)
  if (!isAtPropertyKey || previousNode === undefined) return null
  const description = (await loadSchemas()).at(root, path)?.description
  if (description === undefined) return null
  const { offset: pos, length } = previousNode
  return { pos, end: pos + length, above: true, create: () => ({ dom: described(description) }) }
}
