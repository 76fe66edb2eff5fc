import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { isMapping, type Specs, sectionsOf } from './setting.ts'

export const DEEPEST_NAME = 64

/** A name can nest only below a mapping, or below what is no value at all. */
export function checkNesting({ names }: Specs, name: string): void {
  let depth = 0
  for (const section of sectionsOf(name)) {
    payToCompile(PRICES.compile.operand + section.length * PRICES.config.nameCharacter)
    if (++depth > DEEPEST_NAME) throw badDefinition('', `a name may nest at most ${DEEPEST_NAME} deep`)
    const outer = names.exact(section)
    if (outer !== undefined && !(outer.name === section && isMapping(outer))) {
      throw badDefinition('', `"${name}" cannot nest in "${section}", which has a value of its own`)
    }
  }
}

/** Nests values at the dots of their names. One below a mapping takes the place of that key. */
export function nest(values: Readonly<JsonObject>): JsonObject {
  const root: JsonObject = {}
  const copies = new Set<Json | undefined>()
  const names = Object.keys(values)
  const isSection = new Set(names.flatMap((name) => [...sectionsOf(name)]))
  const outerFirst = names.filter((name) => isSection.has(name)).sort((a, b) => a.length - b.length)
  for (const name of new Set([...outerFirst, ...names])) {
    const steps = name.split('.')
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
