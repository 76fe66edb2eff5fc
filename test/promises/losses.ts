/** Maps whose keys are the caller's, so that a further one is a change and no gain. */
const CLOSED = new Set(['values', 'data', 'record', 'value'])
const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties']
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties']

/** An answer with only the fields that a recorded one has. */
export function withoutGains(now, then, key = '') {
  if (typeof now !== 'object' || typeof then !== 'object' || now === null || then === null || CLOSED.has(key))
    return now
  if (Array.isArray(now)) return now.map((item, place) => withoutGains(item, then[place]))
  return Object.fromEntries(Object.keys(then).map((each) => [each, withoutGains(now[each], then[each], each)]))
}

/** Finds what a program that was written against one outline of an OpenAPI document would miss in another. */
class Comparison {
  readonly losses: string[] = []
  private readonly seen = new Set<string>()

  constructor(
    private readonly released,
    private readonly now,
  ) {
    for (const line of released) {
      const label = line.operation ?? line.name
      const kept = now.find((each) => (each.operation ?? each.name) === label)
      if (kept === undefined) this.losses.push(label)
      else if (line.operation !== undefined) this.operation(line, kept)
      // Every refusal has this schema.
      else if (label === 'Problem') this.schema(line.schema, kept.schema, label, false)
    }
  }

  private require(isKept: boolean, what: string) {
    if (!isKept) this.losses.push(what)
  }

  private operation(then, now) {
    const at = then.operation
    this.require(then.operationId === now.operationId, `${at} operationId`)
    for (const status of then.statuses) this.require(now.statuses.includes(status), `${at} ${status}`)
    const asObject = ({ parameters }) => ({
      properties: Object.fromEntries(parameters.map((each) => [`${each.in} ${each.name}`, each.schema])),
      required: parameters.flatMap((each) => (each.required ? `${each.in} ${each.name}` : [])),
    })
    this.schema(asObject(then), asObject(now), at, true)
    for (const [type, schema] of Object.entries(then.request))
      this.schema(schema, now.request[type], `${at} ${type}`, true)
    for (const [status, content] of Object.entries(then.answers)) {
      for (const [type, schema] of Object.entries(content))
        this.schema(schema, now.answers[status]?.[type], `${at} ${status}`, false)
    }
  }

  /** A request may only come to allow more, and an answer to promise more. */
  private schema(before, after, at: string, isRequest: boolean) {
    if (after === undefined) return this.require(false, at)
    const pairAs = (role: boolean) => JSON.stringify([before.$ref, after.$ref, role])
    // A stored definition comes back as it was sent, so it is held only to what a request may be.
    if (before.$ref && after.$ref && (this.seen.has(pairAs(true)) || this.seen.has(pairAs(isRequest)))) return
    this.seen.add(pairAs(isRequest))
    const resolved = (schema, outline) =>
      outline.find(({ name }) => schema.$ref === `#/components/schemas/${name}`)?.schema ?? schema
    const [then, now] = [resolved(before, this.released), resolved(after, this.now)]
    if (isRequest && (then.anyOf ?? now.anyOf) !== undefined) return this.alternatives(then, now, at)
    const [wider, narrower] = isRequest ? [now, then] : [then, now]
    const types = (schema) => [schema.type ?? 'any'].flat()
    this.require(wider.type === undefined || types(narrower).every((type) => types(wider).includes(type)), `${at} type`)
    for (const name of wider.required ?? []) this.require(narrower.required?.includes(name), `${at} required ${name}`)
    for (const value of then.enum ?? []) this.require(now.enum?.includes(value) ?? true, `${at} ${value}`)
    if (isRequest) this.bounds(then, now, at)
    for (const [name, schema] of Object.entries(then.properties ?? {}))
      this.schema(schema, now.properties?.[name], `${at}/${name}`, isRequest)
    for (const part of ['items', 'additionalProperties']) {
      if (typeof then[part] === 'object') this.schema(then[part], now[part], `${at}/*`, isRequest)
    }
  }

  private bounds(then, now, at: string) {
    for (const bound of LOWER_BOUNDS)
      this.require(now[bound] === undefined || now[bound] <= then[bound], `${at} ${bound}`)
    for (const bound of UPPER_BOUNDS)
      this.require(now[bound] === undefined || now[bound] >= then[bound], `${at} ${bound}`)
    this.require(now.pattern === undefined || now.pattern === then.pattern, `${at} pattern`)
    this.require(now.enum === undefined || then.enum !== undefined, `${at} enum`)
  }

  /** Each way to send a value must still be one. */
  private alternatives(then, now, at: string) {
    for (const before of then.anyOf ?? [then]) {
      const losses = (now.anyOf ?? [now]).map((after) => {
        const count = this.losses.length
        this.schema(before, after, at, true)
        return this.losses.splice(count)
      })
      this.losses.push(...losses.sort((a, b) => a.length - b.length)[0])
    }
  }
}

export function lossesBetween(then, now) {
  return new Comparison(then, now).losses
}
