import type { FastifyRequest } from 'fastify'
import { malformed, pointerTo } from '../src/core/refusal.ts'
import { asBuffer } from './plugins/json-body.ts'

/** The switches in the address of a write, each with what was surely meant for it. */
const SPELLINGS = {
  purge: /^p[ur]{1,2}g(?:e[ds]?)?$/i,
  dryRun: /d[ry]{1,3}[\W_]*[run]{2,4}(?![a-z])|^\W*dry$/i,
}
const SEARCHED_BYTES = 1000

type Switch = keyof typeof SPELLINGS

function queryOf({ query }: FastifyRequest): [name: string, value: unknown][] {
  return typeof query === 'object' && query !== null ? Object.entries(query) : []
}

/** The fields that are `true` in a body that its route does not read. */
function setInUnreadBody({ body, routeOptions }: FastifyRequest): string[] {
  if (!(body instanceof Uint8Array) || routeOptions.schema?.body !== undefined) return []
  const text = asBuffer(body).toString('latin1', 0, SEARCHED_BYTES)
  return [...text.matchAll(/"([^"]*)"\s*:\s*"?true/g)].flatMap(([, name]) => name ?? [])
}

export function isSet(request: FastifyRequest, name: Switch): boolean {
  return queryOf(request).some(([each, value]) => each === name && (value === true || value === 'true'))
}

/** All else that a write sends is passed over, but a slip here would keep a secret, or make a trial real. */
export function readSwitch(request: FastifyRequest, name: Switch): boolean {
  const isMeant = (text: string): boolean => SPELLINGS[name].test(text)
  const [slip] = queryOf(request).find(([each]) => each !== name && isMeant(each)) ?? []
  if (slip !== undefined) throw malformed(pointerTo(slip), `unknown field "${slip}"; did you mean "${name}"?`)
  const misplaced = setInUnreadBody(request).find(isMeant)
  if (misplaced !== undefined) throw malformed(pointerTo(misplaced), `"${name}" goes in the address, as ?${name}=true`)
  return isSet(request, name)
}
