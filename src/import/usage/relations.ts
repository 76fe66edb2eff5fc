import { RULE_TEXTS } from '../../messages/import.ts'
import { type Condition, type Draft, payForParts } from '../draft.ts'
import type { SpecNode } from './kdl.ts'

const any = (parts: Condition[]): Condition => ({ join: 'any', parts })
const all = (parts: Condition[]): Condition => ({ join: 'all', parts })

function pairsOf(words: readonly string[]): { subject: string; equals: string }[] {
  return words.flatMap((subject, place) => (place % 2 === 0 ? [{ subject, equals: words[place + 1] ?? '' }] : []))
}

/** The conditions that a flag or an argument declares, as rules. `owner` is its key or its name. */
export function addRelations(node: SpecNode, owner: string, { rules }: Draft): void {
  const add = (when: Condition, holds: Condition, message: string): void => {
    payForParts(1)
    rules.push({ owner, when, holds, message })
  }
  for (const other of [...node.texts('conflicts'), ...node.texts('overrides')]) {
    if (other !== owner) add({ supplied: owner }, { not: { supplied: other } }, RULE_TEXTS.conflict(owner, other))
  }
  // The `requires` of a flag goes on its entry, where a variable meets it.
  for (const other of node.kind === 'flag' ? [] : node.texts('requires'))
    add({ supplied: owner }, { valued: other }, RULE_TEXTS.needs(owner, other))
  for (const other of node.texts('required_if'))
    add({ supplied: other }, { valued: owner }, RULE_TEXTS.needs(other, owner))
  for (const each of node.children('requires_if')) {
    const [equals = '', other = ''] = each.arguments()
    add({ subject: owner, equals }, { valued: other }, RULE_TEXTS.needs(`${owner} ${equals}`, other))
  }
  for (const each of node.children('required_if_eq', 'required_if_eq_all')) {
    add(all(pairsOf(each.arguments())), { valued: owner }, RULE_TEXTS.needs(each.arguments().join(' '), owner))
  }
  const [oneOf, allOf] = [node.texts('required_unless'), node.texts('required_unless_all')]
  const waivers = allOf.length === 0 ? oneOf : [...oneOf, all(allOf)]
  if (waivers.length > 0) add({ not: any(waivers) }, { valued: owner }, RULE_TEXTS.unless(owner, [...oneOf, ...allOf]))
}

/** A `group`: at most one of its members, at least one, or both. */
export function addGroup(node: SpecNode, { rules }: Draft): void {
  const owner = node.subject()
  const members = [...new Set([...node.arguments().slice(1), ...node.texts('flag'), ...node.texts('arg')])]
  if (!node.isOn('multiple')) {
    rules.push({ owner, holds: { join: 'atMostOne', parts: members }, message: RULE_TEXTS.atMostOne(members) })
  }
  if (node.isOn('required')) {
    rules.push({ owner, holds: any(members.map((valued) => ({ valued }))), message: RULE_TEXTS.atLeastOne(members) })
  }
}

/** An `exclusive` flag comes with nothing else that its command declares. */
export function addExclusive(owner: string, { rules, options, operands }: Draft): void {
  payForParts(options.length + operands.length)
  const others = [...options.flatMap(({ keys }) => keys.slice(0, 1)), ...operands.map(({ name }) => name)]
  const holds = { not: any(others.filter((other) => other !== owner)) }
  rules.push({ owner, when: owner, holds, message: RULE_TEXTS.alone(owner) })
}
