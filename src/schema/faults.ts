import type { Fault } from '../../schemas/common.ts'
import { countCodePoints } from '../core/code-points.ts'
import { getOwn } from '../core/json.ts'
import { derived } from '../core/lazy.ts'
import { MOST_FAULTS, pointerTo } from '../core/refusal.ts'
import { absentField, COMPLAINTS, placeName, strayField } from '../messages/schema.ts'

/** The part of JSON Schema that the schemas of requests use. */
interface Keywords {
  $id?: string
  $ref?: string
  type?: string | readonly string[]
  enum?: readonly unknown[]
  anyOf?: readonly Schema[]
  properties?: Readonly<Record<string, Schema>>
  required?: readonly string[]
  additionalProperties?: boolean | Schema
  items?: Schema
  minItems?: number
  maxItems?: number
  minLength?: number
  maxLength?: number
  pattern?: string
  minimum?: number
  maximum?: number
}

/** TypeBox's types do not show their keywords, so any object will do. */
export type Schema = object & Keywords

const byId = derived((named: readonly Schema[]) => new Map(named.map((schema) => [schema.$id, schema])))

function kindOf(value: unknown): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return 'non-finite number'
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value
}

function hasType(value: unknown, type: Schema['type']): boolean {
  if (typeof type !== 'string') return type?.some((each) => hasType(value, each)) ?? true
  return type === 'integer' ? Number.isInteger(value) : kindOf(value) === type
}

/** What is wrong with a value itself, leaving aside what it holds. */
function complaintOf(value: unknown, schema: Schema): string | undefined {
  if (!hasType(value, schema.type)) return COMPLAINTS.type([schema.type ?? []].flat(), kindOf(value))
  if (schema.enum?.includes(value) === false) return COMPLAINTS.enum(schema.enum.map(String), String(value))
  if (typeof value === 'string') {
    const { minLength = 0, maxLength = value.length, pattern } = schema
    if (value.length > maxLength && countCodePoints(value) > maxLength) return COMPLAINTS.maxLength(maxLength)
    if (value.length < minLength) return COMPLAINTS.minLength
    if (pattern !== undefined && !new RegExp(pattern, 'u').test(value)) return COMPLAINTS.pattern
  } else if (typeof value === 'number') {
    const { minimum = value, maximum = value } = schema
    if (value < minimum) return COMPLAINTS.minimum(minimum)
    if (value > maximum) return COMPLAINTS.maximum(maximum)
  } else if (Array.isArray(value)) {
    const { minItems = 0, maxItems = value.length } = schema
    if (value.length > maxItems) return COMPLAINTS.maxItems(maxItems)
    if (value.length < minItems) return COMPLAINTS.minItems(minItems)
  }
  return undefined
}

class Inspection {
  readonly faults: Fault[] = []
  private readonly path: (string | number)[] = []

  constructor(private readonly named: ReadonlyMap<string | undefined, Schema>) {}

  visit(value: unknown, declared: Schema): void {
    const schema = declared.$ref === undefined ? declared : (this.named.get(declared.$ref) ?? {})
    const fitting = schema.anyOf?.find((each) => hasType(value, (this.named.get(each.$ref ?? '') ?? each).type))
    const complaint = complaintOf(value, schema)
    if (schema.anyOf !== undefined) this.visit(value, fitting ?? schema.anyOf[0] ?? {})
    else if (complaint !== undefined) this.add(`${placeName(pointerTo(...this.path))} ${complaint}`)
    else if (Array.isArray(value)) this.visitItems(value, schema)
    else if (typeof value === 'object' && value !== null) this.visitFields(value, schema)
  }

  private add(message: string, ...below: string[]): void {
    if (this.faults.length < MOST_FAULTS) this.faults.push({ pointer: pointerTo(...this.path, ...below), message })
  }

  private visitAt(step: string | number, value: unknown, schema: Schema): void {
    this.path.push(step)
    this.visit(value, schema)
    this.path.pop()
  }

  private visitItems(values: readonly unknown[], { items }: Schema): void {
    for (let place = 0; items !== undefined && place < values.length && this.faults.length < MOST_FAULTS; place++) {
      this.visitAt(place, values[place], items)
    }
  }

  /** A member that is `undefined` counts as absent, as it would in JSON. */
  private visitFields(object: object, { $id, properties, required, additionalProperties }: Schema): void {
    if (properties === undefined && typeof additionalProperties !== 'object') return
    for (const field of Object.keys(object)) {
      const value: unknown = Reflect.get(object, field)
      const schema = getOwn(properties, field) ?? additionalProperties
      if (this.faults.length >= MOST_FAULTS) return
      if (value === undefined) continue
      if (typeof schema === 'object') this.visitAt(field, value, schema)
      else if (schema === false) this.add(strayField(field, Object.keys(properties ?? {}), $id), field)
    }
    for (const field of required ?? [])
      if (Reflect.get(object, field) === undefined) this.add(absentField(field), field)
  }
}

/**
 * Every place at which a value breaks a schema, in the order of the value. Ajv tells quickly whether there is one, but
 * it lists either the first or all without a bound, and takes too long to load for a library.
 */
export function faultsIn(value: unknown, schema: Schema, named: readonly Schema[]): Fault[] {
  const inspection = new Inspection(byId(named))
  inspection.visit(value, schema)
  return inspection.faults
}
