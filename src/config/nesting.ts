import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { targetOf } from './convert.ts'
import { AFTER_DOMAIN, SLASHED_KEY } from './dotted-keys.ts'
import type { Target } from './leniency.ts'
import { innerDot } from './node-reader.ts'
import { partOf } from './raw.ts'
import { isMapping, type Specs, sectionsOf } from './setting.ts'

export const DEEPEST_NAME = 64

/** The keys of a name below a mapping. */
function keysIn(target: Target | undefined, rest: string): string[] {
  const dot = innerDot(target, rest)
  if (dot >= 0) return [rest.slice(0, dot), ...keysIn(partOf(target, rest.slice(0, dot)), rest.slice(dot + 1))]
  const isOneKey = target?.declaration.type === 'dict' ? SLASHED_KEY.test(rest) : partOf(target, rest) !== undefined
  return isOneKey ? [rest] : rest.split('.')
}

/** The keys that lead to a value. A name can nest only below a mapping, or below what is no value at all. */
export function pathOf({ names }: Specs, name: string): string[] {
  const path: string[] = []
  let mapping: Target | undefined
  let start = 0
  let depth = 0
  for (const section of sectionsOf(name)) {
    payToCompile(PRICES.compile.operand + section.length * PRICES.config.nameCharacter)
    if (++depth > DEEPEST_NAME) throw badDefinition('', `a name may nest at most ${DEEPEST_NAME} deep`)
    const outer = names.exact(section)
    if (outer === undefined) continue
    if (outer.name !== section || !isMapping(outer)) {
      throw badDefinition('', `"${name}" cannot nest in "${section}", which has a value of its own`)
    }
    path.push(...keysIn(mapping, section.slice(start)))
    mapping = targetOf(outer)
    start = section.length + 1
  }
  return [...path, ...keysIn(mapping, name.slice(start))]
}

/** Whether a name looks like `prometheus.io/probe` or `/index.html`, and was cut at a dot that no mapping accounts for. */
export function isSplitInDoubt({ names, paths }: Specs, name: string): boolean {
  const path = name.includes('/') ? (paths.get(name) ?? []) : []
  let section = ''
  for (const [place, key] of path.slice(0, -1).entries()) {
    section += place === 0 ? key : `.${key}`
    if (names.exact(section) !== undefined) continue
    if (key.includes('/') || AFTER_DOMAIN.test(path[place + 1] ?? '')) return true
  }
  return false
}

/** Nests values along their paths. One below a mapping takes the place of that key. */
export function nest(values: Readonly<JsonObject>, { paths }: Specs): JsonObject {
  const root: JsonObject = {}
  const copies = new Set<Json | undefined>()
  const names = Object.keys(values)
  const isSection = new Set(names.flatMap((name) => [...sectionsOf(name)]))
  const outerFirst = names.filter((name) => isSection.has(name)).sort((a, b) => a.length - b.length)
  for (const name of new Set([...outerFirst, ...names])) {
    const steps = paths.get(name) ?? [name]
    let parent = root
    for (const step of steps.slice(0, -1)) {
      const found = getOwn(parent, step)
      // The default of a field is shared between answers.
      const child: JsonObject = isJsonObject(found) ? (copies.has(found) ? found : { ...found }) : {}
      copies.add(child)
      setOwn(parent, step, child)
      parent = child
    }
    setOwn(parent, steps.at(-1) ?? name, getOwn(values, name) ?? null)
  }
  return root
}
