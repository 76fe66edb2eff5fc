import { Ajv2020 } from 'ajv/dist/2020.js'
import { pino } from 'pino'
import supertest from 'supertest'
import { expect } from 'vitest'
import { buildApp } from '../../routes/app.ts'
import type { AppOptions } from '../../routes/options.ts'
import { openStore } from '../../src/store/store.ts'
import { atEnd } from './processes.ts'

export function operationsOf(document) {
  return Object.entries(document.paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
  )
}

/** The address of an operation, with the examples of its parameters filled in. */
export function addressOf({ path, parameters = [] }, others = {}) {
  const given = (parameter) => others[parameter.name] ?? parameter.example ?? 'unknown'
  const query = parameters
    .filter((each) => each.in === 'query' && each.required)
    .map((each) => `${each.name}=${given(each)}`)
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => given(parameters.find((each) => each.name === name)))
  return query.length === 0 ? filled : `${filled}?${query.join('&')}`
}

/** The parts of an address that the service makes up, from its answers to the operations that store things. */
export function handlesFor({ tags: [tag] }, { putCatalog, putCommand, putConfig, createKey }) {
  return {
    token: putCommand?.body.token,
    revision: (tag === 'configs' ? putConfig : putCatalog)?.headers.etag?.slice(1, -1),
    id: tag === 'keys' ? createKey?.body.id : undefined,
  }
}

export function exampleOf({ requestBody }) {
  return Object.values(requestBody?.content ?? {})[0]?.example
}

/** Holds an answer to what the OpenAPI document says of its operation and status. */
function contractOf(document) {
  const ajv = new Ajv2020({ strict: false })
  ajv.addSchema({ components: document.components }, 'api')
  const operations = operationsOf(document).map((each) => ({
    ...each,
    pattern: new RegExp(`^${each.path.replace(/\{\w+\}/g, '[^/?]+')}(?:\\?|$)`),
  }))
  return (method, path, { status, type, body }) => {
    const operation = operations.find((each) => each.method === method && each.pattern.test(path))
    if (operation === undefined) return
    expect(Object.keys(operation.responses), JSON.stringify(body)).toContain(String(status))
    const { content } = operation.responses[status]
    if (content === undefined) return
    expect(Object.keys(content)).toEqual([type])
    const { $ref } = content[type].schema
    if ($ref !== undefined && !ajv.validate(`api${$ref}`, body)) throw new Error(`${path}: ${ajv.errorsText()}`)
  }
}

/** The production app on loopback. Every answer is checked against the OpenAPI document. */
export async function startApi(
  options: Partial<AppOptions> = {},
  databaseUrl = 'sqlite::memory:',
  cacheBytes?: number,
) {
  const log: string[] = []
  const store = await openStore(databaseUrl, undefined, cacheBytes)
  const logger = pino({}, { write: (line) => log.push(line) })
  const app = await buildApp({ store, logger, isLoopback: true, ...options })
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  atEnd(() => app.close().then(store.close))
  const document = (await supertest(url).get('/openapi.json')).body
  const check = contractOf(document)

  async function call(method: string, path: string, body?: unknown, headers = {}) {
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body)
    const request = supertest(url)[method.toLowerCase()](path).set(headers)
    if (body !== undefined) {
      request.type(headers['content-type'] ?? 'json').serialize((sent) => sent)
      request.send(isRaw ? body : JSON.stringify(body))
    }
    const response = await request
    check(method, path, response)
    return response
  }
  return { url, store, log, document, call, post: (path: string, body: unknown) => call('POST', `/v1/${path}`, body) }
}

export type Api = Awaited<ReturnType<typeof startApi>>
