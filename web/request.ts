import { type Draft, isObject } from './draft.ts'
import type { Request } from './service.ts'

/** What stops a request before it is sent. */
export class Unsendable extends Error {
  constructor(
    readonly title: string,
    message: string,
  ) {
    super(message)
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

/** Every grant that some `needs` of the definition names, or nothing while it is not JSON. */
export function grantsNamedIn(definition: string): string[] | undefined {
  const pending = [parsed(definition)]
  if (pending[0] === undefined) return undefined
  const grants = new Set<string>()
  for (const value of pending) {
    if (Array.isArray(value)) for (const item of value) pending.push(item)
    if (!isObject(value)) continue
    pending.push(value.commands, value.table)
    if (Array.isArray(value.needs)) for (const grant of value.needs) if (typeof grant === 'string') grants.add(grant)
  }
  return [...grants]
}

type Field = [name: string, json: string]

/** Joins fields to an object that stays as it was typed, because parsing it would round a long integer. */
function joined(fields: Field[], text: string, title: string): string {
  const own = parsed(text)
  if (!isObject(own)) throw new Unsendable(title, 'It must be one JSON object, such as {"name": "value"}.')
  const clash = fields.find(([name]) => Object.hasOwn(own, name) && !['explain', 'allErrors'].includes(name))
  if (clash) throw new Unsendable(`"${clash[0]}" is set twice`, 'Set it in the JSON or with the controls, not in both.')
  const added = fields.filter(([name]) => !Object.hasOwn(own, name)).map(([name, json]) => `"${name}": ${json}`)
  const inside = text.trim().slice(1, -1)
  if (added.length === 0) return `{${inside}}`
  return `{\n  ${added.join(',\n  ')}${inside.trim() && `,${inside.trimEnd()}`}\n}`
}

function fieldsOf(values: Record<string, string | string[]>): Field[] {
  return Object.entries(values)
    .filter(([, value]) => value.length > 0)
    .map(([name, value]) => [name, JSON.stringify(value)])
}

/** The text of `context`, or nothing if it would be empty. */
export function contextOf({ example, definition, locale, timeZone, grants, more }: Draft): string | undefined {
  if (!example.takes.includes('context')) return undefined
  const named = grantsNamedIn(definition) ?? []
  const fields = fieldsOf({ locale, timeZone, grants: grants.filter((grant) => named.includes(grant)) })
  const context = joined(fields, more.trim() || '{}', 'The rest of the context is not JSON')
  return context === '{}' ? undefined : context
}

export function requestFor(draft: Draft): Request {
  const { route, input, holder, takes } = draft.example
  const title = 'The definition is not JSON'
  const indented = (json: string): string => json.replaceAll('\n', '\n  ')
  const context = contextOf(draft)
  const fields: Field[] = [[input, JSON.stringify(draft.line)]]
  if (context !== undefined) fields.push(['context', indented(context)])
  if (takes.includes('allow')) fields.push(...fieldsOf({ allow: draft.allow }))
  for (const name of ['explain', 'allErrors'] as const) if (takes.includes(name)) fields.push([name, 'true'])
  if (holder === undefined) return { route, body: joined(fields, draft.definition, title) }
  fields.push([holder, indented(joined([], draft.definition, title))])
  return { route, body: joined(fields, '{}', title) }
}
