import { CHANGES, SPEC_FAULTS } from '../../messages/import.ts'
import type { Changes, Looks } from '../changes.ts'
import { type Behaviour, type Draft, type DraftOption, SEVERAL_WORDS } from '../draft.ts'
import { type Form, formOf, helpOf, typeOf, withoutEllipsis } from './argument.ts'
import type { SpecNode } from './kdl.ts'
import { addRelations } from './relations.ts'

const PIECE = /(?:<[^<>]*>|\[[^[\]]*\]|[^\s,])+/g

/** What `"-u --user <name>"` says. */
export interface Signature {
  name: string | undefined
  keys: string[]
  values: Form[]
  isRepeatable: boolean
}

export function signatureOf(node: SpecNode): Signature {
  const text = node.subject()
  const signature: Signature = { name: undefined, keys: [], values: [], isRepeatable: false }
  for (const [piece] of text.matchAll(PIECE)) {
    const bare = withoutEllipsis(piece)
    const last = signature.values.at(-1)
    if (bare.startsWith('-')) {
      const [key = '', value] = bare.split(/=(?=[<[])/, 2)
      signature.keys.push(key)
      if (value !== undefined) signature.values.push(formOf(piece.slice(key.length + 1), node))
      else signature.isRepeatable ||= bare !== piece
    } else if (/^[<[]/.test(bare)) signature.values.push(formOf(piece, node))
    else if (bare === '' && last !== undefined) last.isVariadic = true
    else if (bare === '') signature.isRepeatable = true
    else if (bare.endsWith(':')) signature.name = bare.slice(0, -1)
    else throw node.fault(SPEC_FAULTS.badFlag(text))
  }
  if (signature.keys.length === 0) throw node.fault(SPEC_FAULTS.badFlag(text))
  return signature
}

function switchOf(node: SpecNode, isRepeatable: boolean): Behaviour {
  const action = node.text('action') ?? ''
  if (action.startsWith('help')) return { type: 'help' }
  if (action === 'version') return { type: 'version' }
  // Every flag takes `=true` and `=false` here.
  node.boolean('bool_value')
  return { type: node.isOn('count') || isRepeatable ? 'counter' : 'flag', default: node.text('default') }
}

/** `nodes` are the flag and its `arg`, if it has one as a child. */
function valuesOf(nodes: [SpecNode, ...SpecNode[]], signature: Signature, form: Form, changes: Changes): Behaviour {
  const [node, argument] = nodes
  const { keys, values, isRepeatable } = signature
  const [owner = ''] = keys
  const setting = (key: string): string | undefined =>
    nodes.map((each) => each.text(key)).findLast((text) => text !== undefined)
  const isOn = (key: string): true | undefined => nodes.map((each) => each.isOn(key)).find(Boolean)
  const { suggestions, completes, ...declaration } = typeOf(nodes, form.name, owner, changes)
  const hints = { placeholder: form.name, suggestions, completes }
  const defaults = nodes.flatMap((each) => each.texts('default'))
  const asList = defaults.length === 0 ? undefined : defaults
  const isVariadic = form.isVariadic || argument?.isOn('var') === true
  const separator = setting('delimiter')
  // The value of an option may always be a negative number here.
  isOn('allow_negative_numbers')
  if (separator !== undefined && separator.length === 1) {
    changes.tell(CHANGES.delimitedOnce(owner))
    const [minLength, maxLength] = ['var_min', 'var_max'].map((key) => argument?.count(key) ?? node.count(key))
    const list = { type: 'list', separator, items: declaration, minLength, maxLength, once: true } as const
    return { ...list, ...hints, default: asList?.join(separator), attached: node.isOn('require_equals') }
  }
  if (separator !== undefined) changes.leaveOut('delimiter', owner)
  if (isVariadic) {
    const bounds = argument ?? (isRepeatable ? undefined : node)
    const mayBeBare = node.isOn('value_optional')
    return {
      ...SEVERAL_WORDS,
      accept: declaration.type === 'choice' ? declaration : undefined,
      minCount: bounds?.count('var_min') ?? (mayBeBare ? undefined : 1),
      maxCount: bounds?.count('var_max') || undefined,
      until: setting('value_terminator')?.slice(0, 200),
      default: asList,
      ...hints,
    }
  }
  const count = values.length > 1 ? values.length : undefined
  return {
    ...declaration,
    ...hints,
    count,
    multiple: isRepeatable || undefined,
    default: isRepeatable || count !== undefined ? asList : defaults[0],
    implied: node.text('default_missing') ?? (node.isOn('value_optional') && ''),
    attached: node.isOn('require_equals'),
    anyWord: isOn('allow_hyphen_values'),
  }
}

/** Adds the option of a `flag`. `isOnce` says that its command refuses a second use of one value. */
export function addOption(
  node: SpecNode,
  signature: Signature,
  draft: Draft,
  looks: Looks,
  isOnce: boolean,
): DraftOption {
  const { changes } = draft
  const { keys } = signature
  const [owner = ''] = keys
  for (const alias of node.children('alias')) {
    for (const key of alias.arguments()) {
      keys.push(key)
      if (alias.isOn('hide')) changes.tell(CHANGES.hiddenAlias(key))
    }
  }
  signature.isRepeatable = node.boolean('var') || signature.isRepeatable
  const argument = node.children('arg').at(-1)
  const form = argument === undefined ? signature.values.at(-1) : formOf(argument.subject(), argument)
  const own =
    form === undefined
      ? switchOf(node, signature.isRepeatable)
      : valuesOf(argument === undefined ? [node] : [node, argument], signature, form, changes)
  const standing = { hidden: node.isOn('hide'), deprecated: node.text('deprecated') }
  const behaviour: Behaviour = {
    ...own,
    ...standing,
    once: own.once ?? ((isOnce && !own.multiple && own.type !== 'counter') || undefined),
    help: helpOf(node),
    env: node.text('env') ?? argument?.text('env'),
    required: own.default === undefined ? node.isOn('required') : undefined,
    inherited: node.isOn('global'),
  }
  const negation = own.type === 'flag' ? node.text('negate') : undefined
  // A flag has the negation of its own keys already.
  const isOwn = negation === undefined || (negation.startsWith('--no-') && keys.includes(`--${negation.slice(5)}`))
  const variants = isOwn
    ? []
    : [{ keys: [negation], behaviour: { type: 'constant' as const, value: false, ...standing } }]
  const option = {
    name: node.text('name') ?? signature.name,
    keys,
    behaviour,
    variants,
    requires: node.texts('requires'),
  }
  if (node.has('overrides')) changes.tell(CHANGES.overridesAsConflict(owner))
  addRelations(node, owner, draft)
  looks.leaveOut([...node.unread(), ...(argument?.unread() ?? [])], changes, owner)
  draft.options.push(option)
  return option
}
