import { readFileSync } from 'node:fs'

export function readLines(path: string) {
  return readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
}

/** What the service makes up is recorded as its type. */
function steady(answer: unknown) {
  const isMadeUp = (key: string, value) => ['token', 'revision', 'time'].includes(key) || /^[\da-f]{24}$/.test(value)
  return JSON.parse(JSON.stringify(answer), (key, value) => (isMadeUp(key, value) ? typeof value : value))
}

/** A problem promises its status and the place of its first fault, and not its wording. */
function promisedOf(answer, type: string) {
  if (type !== 'application/problem+json') return steady(answer)
  return { status: answer.status, title: answer.title, pointer: answer.errors?.[0]?.pointer }
}

export const ADMIN_TOKEN = 'root'

/** Sends requests in order. `{token}`, `{id}` and `{revision}` in a path are the last that an answer gave. */
export async function play(url: string, requests) {
  const exchanges = []
  const last = {}
  for (const { method, path, headers, body } of requests) {
    const isRaw = typeof body === 'string'
    const response = await fetch(url + path.replace(/\{(\w+)\}/g, (_, name) => last[name]), {
      method,
      headers: {
        authorization: `Bearer ${ADMIN_TOKEN}`,
        ...(body !== undefined && { 'content-type': isRaw ? 'text/plain' : 'application/json' }),
        ...headers,
      },
      body: isRaw ? body : JSON.stringify(body),
    })
    const type = response.headers.get('content-type')?.split(';')[0]
    const text = await response.text()
    const answer = type?.endsWith('json') ? JSON.parse(text) : undefined
    last.token = answer?.token ?? last.token
    last.id = answer?.id ?? last.id
    last.revision = response.headers.get('etag')?.slice(1, -1) ?? last.revision
    const hasTag = response.headers.has('etag')
    exchanges.push({
      method,
      path,
      headers,
      body,
      status: response.status,
      type,
      hasTag,
      answer: answer && promisedOf(answer, type),
    })
  }
  return exchanges
}

/** An OpenAPI document without its prose: a line for each operation and each schema. */
export function outlineOf({ paths, components }) {
  const isProse = (key: string, value: unknown) =>
    (key === 'description' && typeof value === 'string') || key === 'example'
  const schemasOf = (content = {}) =>
    Object.fromEntries(Object.entries(content).map(([type, { schema }]) => [type, schema]))
  const operations = Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, { operationId, parameters = [], requestBody, responses }]) => ({
      operation: `${method} ${path}`,
      operationId,
      parameters,
      request: schemasOf(requestBody?.content),
      statuses: Object.keys(responses),
      answers: Object.fromEntries(
        Object.entries(responses).flatMap(([status, { content }]) =>
          status < '300' ? [[status, schemasOf(content)]] : [],
        ),
      ),
    })),
  )
  const schemas = Object.entries(components.schemas).map(([name, schema]) => ({ name, schema }))
  return JSON.parse(
    JSON.stringify([...operations, ...schemas], (key, value) => (isProse(key, value) ? undefined : value)),
  )
}
