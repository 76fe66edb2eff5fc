import type { Json } from '../../schemas/common.ts'
import type { Declaration, FieldDeclaration } from '../../schemas/values.ts'
import { getOwn, isJsonObject, type JsonObject, jsonSize, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { CHANGES } from '../messages/import.ts'
import type { Changes, Looks } from './changes.ts'
import { pay, payForParts } from './draft.ts'
import { Fields, isText, type Place } from './json-fields.ts'
import { LONGEST_NAME } from './names.ts'
import { choiceOf, makeSound, oneOfNumbers } from './sound.ts'

const DEEPEST = 6
const MOST_REFERENCES = 8
const LONGEST_REFERENCE = 500
const MOST_FIELDS = 2000

const isNull = (schema: Json): boolean => isJsonObject(schema) && schema.type === 'null'
const isNumber = (value: Json): value is number => typeof value === 'number'

function targetOf(reference: string, root: JsonObject): Json | undefined {
  const [start, ...steps] = reference.slice(0, LONGEST_REFERENCE).split('/')
  return steps.reduce<Json | undefined>(
    (value, step) =>
      isJsonObject(value) ? getOwn(value, step.replaceAll('~1', '/').replaceAll('~0', '~')) : undefined,
    start === '#' ? root : undefined,
  )
}

/** Turns the JSON Schemas of one tool into declarations. */
export class SchemaReader {
  constructor(
    private readonly root: JsonObject,
    private readonly changes: Changes,
    private readonly looks: Looks,
  ) {}

  /** A schema with what it only wraps drawn in: a reference, or one alternative beside `null`. */
  open(schema: Json | undefined, place: Place): { fields: Fields; isNullable: boolean } {
    let object = new Fields(typeof schema === 'boolean' ? {} : schema, place).object
    let isNullable = false
    for (let step = 0; step < MOST_REFERENCES; step++) {
      pay(Object.keys(object).length * PRICES.import.word)
      const keyword = ['$ref', 'anyOf', 'oneOf', 'allOf'].find((each) => Object.hasOwn(object, each)) ?? ''
      const { [keyword]: wrapped, ...others } = object
      const all = typeof wrapped === 'string' ? [targetOf(wrapped, this.root) ?? null] : wrapped
      if (!Array.isArray(all) || all.length > 2) break
      const [only, another] = all.filter((each) => !isNull(each))
      if (!isJsonObject(only) || another !== undefined) break
      isNullable ||= all.length > 1
      object = { ...only, ...others }
    }
    return { fields: new Fields(object, place), isNullable }
  }

  /** The declarations of an object's properties. */
  properties(fields: Fields, owner: string | undefined, depth: number): [string, FieldDeclaration][] {
    const properties = fields.child('properties')
    const required = new Set(fields.texts('required'))
    if (fields.peek('additionalProperties') === false) fields.take('additionalProperties')
    const declared = Object.entries(properties?.object ?? {}).map(([name, schema]): [string, FieldDeclaration] => {
      const path = owner === undefined ? name : [owner, name].map((each) => each.slice(0, LONGEST_NAME)).join('.')
      const declaration = this.field(schema, { above: fields.at('properties'), step: name }, path, depth)
      declaration.required = required.delete(name) || undefined
      // An option may be required and have a default, but a field of an object may not.
      if (owner !== undefined && declaration.required && declaration.default !== undefined) {
        declaration.default = undefined
        this.changes.leaveOut('default', path)
      }
      return [name, declaration]
    })
    for (const name of required) this.changes.leaveOut('required', name)
    return declared
  }

  private field(schema: Json | undefined, place: Place, owner: string, depth: number): FieldDeclaration {
    payForParts(4)
    const { fields, isNullable } = this.open(schema, place)
    const kinds = [fields.take('type') ?? []].flat()
    const listed = fields.peek('const') === undefined ? fields.peek('enum') : [fields.peek('const') ?? null]
    const words = Array.isArray(listed) ? listed : []
    pay((kinds.length + words.length) * PRICES.import.word)
    const nullOk = isNullable || kinds.includes('null') || words.includes(null) || fields.isOn('nullable')
    const types = kinds.filter((kind) => kind !== 'null')
    const values = words.filter((word) => word !== null)
    const implied = fields.peek('properties') !== undefined ? 'object' : typeof values[0]
    const declaration = this.typed(types.length > 1 ? undefined : (types[0] ?? implied), values, fields, owner, depth)
    if (nullOk && declaration.type === 'string') this.changes.tell(CHANGES.emptyIsNull(owner))
    const field = Object.assign(declaration, {
      nullOk,
      help: fields.text('description'),
      default: fields.object.default,
    })
    fields.take('default')
    // References can repeat a schema without end.
    pay(jsonSize(field) * PRICES.text.argumentCharacter)
    this.looks.leaveOut(fields.unread(), this.changes, owner)
    makeSound(field, owner, this.changes, () => ({ table: [{ key: '--trial', ...field }] }))

    return field
  }

  private typed(kind: Json | undefined, values: Json[], fields: Fields, owner: string, depth: number): Declaration {
    const isListed = values.length > 0 && values.every(kind === 'string' ? isText : isNumber)
    if (isListed && (kind === 'string' || kind === 'integer' || kind === 'number')) {
      for (const keyword of ['enum', 'const']) fields.take(keyword)
    }
    if (kind === 'boolean') return { type: 'boolean' }
    if (kind === 'integer' || kind === 'number') return numberOf(fields, kind, isListed ? values.filter(isNumber) : [])
    if (kind === 'string') {
      const limits = { minLength: fields.count('minLength'), maxLength: fields.count('maxLength') }
      const own = isListed ? choiceOf(values.filter(isText), owner, this.changes) : { type: 'string' as const }
      return { ...own, ...limits, pattern: fields.text('pattern') }
    }
    const nested = depth === DEEPEST ? undefined : this.collection(kind, fields, owner, depth + 1)
    if (nested === undefined) this.changes.tell(CHANGES.asText(owner))
    return nested ?? { type: 'string' }
  }

  private collection(kind: Json | undefined, fields: Fields, owner: string, depth: number): Declaration | undefined {
    const itemsIn = (keyword: string): Declaration | undefined => {
      const schema = fields.takeIf(keyword, isJsonObject)
      if (schema === undefined) return undefined
      const { help, default: fallback, ...items } = this.field(schema, fields.at(keyword), owner, depth)
      if (help !== undefined) this.looks.leaveOut(['description'], this.changes)
      if (fallback !== undefined) this.changes.leaveOut('default', owner)
      return items
    }
    if (kind === 'array') {
      const items = itemsIn('items')
      if (items === undefined) this.changes.tell(CHANGES.textItems(owner))
      const [minLength, maxLength] = [fields.count('minItems') || undefined, fields.count('maxItems')]
      return { type: 'list', items: items ?? { type: 'string' }, minLength, maxLength }
    }
    if (kind !== 'object') return undefined
    const properties = this.properties(fields, owner, depth)
    if (properties.length > MOST_FIELDS) return undefined
    if (properties.length > 0) {
      const declared: Record<string, FieldDeclaration> = {}
      for (const [name, field] of properties) setOwn(declared, name, field)
      return { type: 'object', fields: declared }
    }
    const items = itemsIn('additionalProperties')
    if (items === undefined) this.changes.tell(CHANGES.textItems(owner))
    if (fields.peek('additionalProperties') === true) fields.take('additionalProperties')
    return { type: 'dict', items }
  }
}

function numberOf(fields: Fields, kind: 'integer' | 'number', values: readonly number[]): Declaration {
  const [above, below] = [fields.number('exclusiveMinimum'), fields.number('exclusiveMaximum')]
  const checks = [
    values.length > 0 && `(${oneOfNumbers(values)})`,
    above !== undefined && `$value > ${above}`,
    below !== undefined && `$value < ${below}`,
  ]
  return {
    type: kind === 'integer' ? 'long' : 'double',
    min: fields.number('minimum'),
    max: fields.number('maximum'),
    check: checks.filter(Boolean).join(' && ') || undefined,
  }
}
