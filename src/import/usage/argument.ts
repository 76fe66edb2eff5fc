import type { Operand } from '../../../schemas/catalog.ts'
import type { Declaration } from '../../../schemas/values.ts'
import { CHANGES, SPEC_FAULTS } from '../../messages/import.ts'
import type { Changes } from '../changes.ts'
import { type Draft, oneLine } from '../draft.ts'
import { choiceOf } from '../sound.ts'
import type { SpecNode } from './kdl.ts'
import { addRelations } from './relations.ts'

const ELLIPSIS = /(?:\.\.\.|…)$/
const BRACKETED = /^(?:<(.+)>|\[(.+)\])$/s

/** What `<file>`, `[file]...` or `[-- args]…` says. */
export interface Form {
  name: string
  isOptional: boolean
  isVariadic: boolean
  afterDashes: boolean
}

export function withoutEllipsis(text: string): string {
  return text.replace(ELLIPSIS, '')
}

export function formOf(text: string, node: SpecNode): Form {
  const whole = text.trim()
  const dashes = /^(?:\[--\]|--) /.exec(whole)?.[0] ?? ''
  const outer = withoutEllipsis(whole.slice(dashes.length))
  const [, required, optional] = BRACKETED.exec(outer) ?? []
  const inner = required ?? optional ?? outer
  const name = withoutEllipsis(inner.replace(/^-- /, '')).replace(BRACKETED, '$1$2')
  if (name === '' || (inner === outer && /[<>[\]]/.test(name))) throw node.fault(SPEC_FAULTS.badArgument(text))
  const isVariadic = ELLIPSIS.test(whole) || ELLIPSIS.test(inner)
  return {
    name,
    isOptional: optional !== undefined,
    isVariadic,
    afterDashes: dashes === '-- ' || inner.startsWith('-- '),
  }
}

export function helpOf(node: SpecNode): string | undefined {
  return oneLine(node.text('help') ?? node.text('long_help'))
}

export type Typed = Pick<Declaration, 'type' | 'choices' | 'exact' | 'nocase'> &
  Pick<Operand, 'suggestions' | 'completes'>

/** usage completes an argument by its name. */
function completionFor(name: string): Operand['completes'] {
  return /^(?:file|path)$/i.test(name) ? 'file' : /^dir$/i.test(name) ? 'directory' : undefined
}

export function typeOf(nodes: readonly SpecNode[], name: string, owner: string, changes: Changes): Typed {
  const list = nodes.flatMap((node) => node.children('choices')).at(-1)
  if (list === undefined) return { type: 'string', completes: completionFor(name) }
  const detailed = list.children('choice')
  const words = list.arguments().concat(detailed.flatMap((each) => [each.subject(), ...each.texts('alias')]))
  const isOpen = list.boolean('strict') === false || list.has('env') || list.has('run')
  const nocase = list.isOn('ignore_case')
  for (const field of list.unread()) changes.leaveOut(`choices ${field}`, owner)
  if (isOpen) return { type: 'string', suggestions: words.length === 0 ? undefined : words }
  const choice = choiceOf(words, owner, changes)
  return { ...choice, nocase: choice.choices && nocase }
}

/** Adds the operand of an `arg`. */
export function addOperand(node: SpecNode, draft: Draft): Operand {
  const form = formOf(node.subject(), node)
  const { name } = form
  const { changes, operands } = draft
  const multiple = node.boolean('var') || form.isVariadic || undefined
  const defaults = node.texts('default')
  const dashes = node.text('double_dash') ?? (form.afterDashes ? 'required' : 'optional')
  const operand: Operand = {
    name,
    ...typeOf([node], name, name, changes),
    help: helpOf(node),
    optional: !(node.boolean('required') ?? !form.isOptional) || undefined,
    multiple,
    default: defaults.length === 0 ? undefined : multiple ? defaults : defaults[0],
    env: node.text('env'),
    minCount: multiple && (node.count('var_min') || undefined),
    maxCount: multiple && (node.count('var_max') || undefined),
    afterDashes: dashes === 'required' || undefined,
  }
  const endsOptions = dashes === 'automatic'
  if (endsOptions && operands.length === 0) draft.fields.flags = { ...draft.fields.flags, stopAtOperand: true }
  else if (endsOptions && multiple && operand.maxCount === undefined) operand.rest = true
  else if (dashes !== 'required' && dashes !== 'optional') changes.leaveOut(`double_dash=${dashes}`, name)
  if (node.isOn('allow_hyphen_values')) changes.leaveOut('allow_hyphen_values', name)
  // Every operand takes negative numbers here.
  node.boolean('allow_negative_numbers')
  if (node.has('overrides')) changes.tell(CHANGES.overridesAsConflict(name))
  addRelations(node, name, draft)
  operands.push(operand)
  return operand
}
