import type { FastifyRequest } from 'fastify'
import { NearMisses } from '../src/core/near-misses.ts'
import { malformed, pointerTo } from '../src/core/refusal.ts'
import { asBuffer } from './plugins/json-body.ts'

/** The switches in the address of a write, each with what was surely meant for it, beside its near misses. */
const SPELLINGS = {
  purge: /^p[ur]{1,2}g(?:e[ds]?)?$/i,
  dryRun: /dry[\W_]?r|^\W*dry$/i,
}

type Switch = keyof typeof SPELLINGS

function queryOf({ query }: FastifyRequest): [name: string, value: unknown][] {
  return typeof query === 'object' && query !== null ? Object.entries(query) : []
}

/** The fields that are not `false` in a body that its route does not read. */
function setInUnreadBody({ body, routeOptions }: FastifyRequest): string[] {
  if (!(body instanceof Uint8Array) || routeOptions.schema?.body !== undefined) return []
  const text = asBuffer(body).toString('latin1')
  return [...text.matchAll(/"([\w-]{1,20})"\s*:(?!\s*false)/g)].flatMap(([, name]) => name ?? [])
}

export function isSet(request: FastifyRequest, name: Switch): boolean {
  return queryOf(request).some(([each, value]) => each === name && (value === true || value === 'true'))
}

/** All else that a write sends is passed over, but a slip here would keep a secret, or make a trial real. */
export function readSwitch(request: FastifyRequest, name: Switch): boolean {
  const isMeant = (text: string): boolean => SPELLINGS[name].test(text)
  // A shorter name would count as the start of this one.
  const isNear = (text: string): boolean => text.length > 4 && new NearMisses([name]).of(text).length > 0
  const [slip] = queryOf(request).find(([each]) => each !== name && (isMeant(each) || isNear(each))) ?? []
  if (slip !== undefined) throw malformed(pointerTo(slip), `unknown field "${slip}"; did you mean "${name}"?`)
  if (queryOf(request).some(([, value]) => String(value).includes(`${name}=`)))
    throw malformed(pointerTo(name), `put "&" before "${name}"`)
  const misplaced = setInUnreadBody(request).find(isMeant)
  if (misplaced !== undefined) throw malformed(pointerTo(misplaced), `"${name}" goes in the address, as ?${name}=true`)
  return isSet(request, name)
}
