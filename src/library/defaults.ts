import type { JsonObject } from '../core/json.ts'
import { MAY_COMPILE_CODE } from '../core/libraries.ts'
import { type Defaults, objectOf } from '../values/named-values.ts'

/** Compiling takes as long as about so many objects do, and a program that parses only its own arguments needs one. */
const USES_BEFORE_COMPILING = 20

/** Only names go into the code, as JSON strings. A literal would take `__proto__` for its prototype. */
function asLiteral(defaults: Defaults): (() => JsonObject) | undefined {
  if (!MAY_COMPILE_CODE || defaults.has('__proto__')) return undefined
  const members = [...defaults].map(
    ([name, value], place) => `${JSON.stringify(name)}:${value === false ? 'false' : `values[${place}]`}`,
  )
  try {
    return new Function('values', `return () => ({${members.join()}})`)([...defaults.values()])
  } catch {
    // Node may have been started with --disallow-code-generation-from-strings.
    return undefined
  }
}

/** Makes new objects with the defaults. V8 copies a literal ten times as fast as it adds 60 members one by one. */
export function makerOf(defaults: Defaults): () => JsonObject {
  let uses = 0
  let literal: (() => JsonObject) | undefined
  return () => {
    if (literal === undefined && ++uses === USES_BEFORE_COMPILING) literal = asLiteral(defaults)
    return literal === undefined ? objectOf(defaults) : literal()
  }
}
