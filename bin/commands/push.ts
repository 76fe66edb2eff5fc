import type { Fault } from '../../schemas/common.ts'
import { BOUNDS } from '../../schemas/library.ts'
import { Refusal } from '../../src/core/refusal.ts'
import { copyIn } from '../../src/library/copy.ts'
import { exactJson } from '../../src/store/exact-json.ts'
import { type Document, kindOf, placed, readDocument, warnOf } from './document.ts'
import type { ValuesOf } from './grammar.ts'
import { repeatedKeys } from './syntax.ts'
import { codeOf, messageOf, print, STATUS, type Status, Stop, stop } from './terminal.ts'

const TIMEOUT_SECONDS = 120
const CAUSES = new Map<unknown, string>([
  ['ECONNREFUSED', 'nothing listens there'],
  ['ENOTFOUND', 'the host name is unknown'],
])

function addressOf(url: string, path: string): URL {
  const base = URL.canParse(url) ? new URL(url) : undefined
  if (base === undefined || base.username + base.password + base.search + base.hash !== '')
    throw stop('--url must be the address of the service alone; a token goes in ARGWIRE_TOKEN', STATUS.badUsage)
  base.pathname = `${base.pathname.replace(/(?:\/v1)?\/*$/, '')}/v1/${path}`
  return base
}

function headers(): Record<string, string> {
  const token = process.env.ARGWIRE_TOKEN?.trim()
  if (token && !/^[!-~]+$/.test(token))
    throw stop('ARGWIRE_TOKEN must be one token of printable ASCII', STATUS.badUsage)
  return { 'content-type': 'application/json', ...(token ? { authorization: `Bearer ${token}` } : {}) }
}

/** JSON is sent as it was written, so that long numbers keep their digits. */
async function bodyOf(document: Document): Promise<string> {
  if (document.format === 'json' && document.text.length < BOUNDS.storedBodyBytes / 2) return document.text
  try {
    return exactJson(Object(copyIn(document.value, BOUNDS.storedBodyBytes)))
  } catch (error) {
    throw error instanceof Refusal ? new Stop(await placed(document, error.faults)) : error
  }
}

async function put(address: URL, body: string): Promise<{ status: number; answer: object }> {
  // A redirect is not followed, so that the token goes nowhere else.
  const options = { method: 'PUT', headers: headers(), body, redirect: 'manual' } as const
  try {
    const response = await fetch(address, { ...options, signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000) })
    return { status: response.status, answer: Object(await response.json().catch(() => undefined)) }
  } catch (error) {
    const cause = (error instanceof Error && error.cause) || error
    throw stop(`cannot reach ${address.origin}: ${CAUSES.get(codeOf(cause)) ?? messageOf(cause)}`)
  }
}

function faultsIn(answer: object, field: string): Fault[] {
  const list: unknown = Reflect.get(answer, field)
  return Array.isArray(list)
    ? list.filter((each) => typeof each?.pointer === 'string' && typeof each.message === 'string')
    : []
}

export async function pushCommand({ id, file, url }: ValuesOf<'push'>): Promise<Status> {
  if (id === '.' || id === '..') throw stop(`an address cannot hold the id ${id}`, STATUS.badUsage)
  const document = await readDocument(file)
  const kind = kindOf(document)
  const address = addressOf(url, `${kind}s/${encodeURIComponent(id)}`)
  const { status, answer } = await put(address, await bodyOf(document))
  if ((status === 200 || status === 201) && Reflect.get(answer, 'id') === id) {
    await warnOf(document, [...faultsIn(answer, 'warnings'), ...repeatedKeys(document)])
    print(`${status === 201 ? 'Created' : 'Replaced'} the ${kind} ${id} at ${address}`)
    return STATUS.done
  }
  const faults = faultsIn(answer, 'errors').filter(({ pointer }) => pointer !== '/id')
  if ((status === 400 || status === 422) && faults.length > 0) throw new Stop(await placed(document, faults))
  const detail: unknown = Reflect.get(answer, 'detail')
  const hint = status === 401 ? '; set ARGWIRE_TOKEN to an admin token' : ''
  throw stop(
    `${address.origin} answered ${status}${typeof detail === 'string' ? `: ${detail}${hint}` : ', not as argwire would; check --url'}`,
  )
}
