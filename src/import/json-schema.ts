import type { Json } from '../../schemas/common.ts'
import type { Declaration, FieldDeclaration } from '../../schemas/values.ts'
import { isJsonObject, type JsonObject, jsonSize, setOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { CHANGES } from '../messages/import.ts'
import type { Changes, Looks } from './changes.ts'
import { pay, payForParts, payForText } from './draft.ts'
import { asRe2 } from './ecma-pattern.ts'
import { Fields, isText, type Place } from './json-fields.ts'
import { LONGEST_NAME } from './names.ts'
import { MergedSchema } from './schema-merge.ts'
import { SchemaParts } from './schema-parts.ts'
import { choiceOf, makeSound, oneOfNumbers } from './sound.ts'

const DEEPEST = 6
const MOST_FIELDS = 2000

const isNumber = (value: Json): value is number => typeof value === 'number'

/** The values that `const` or `enum` allows. */
function listedIn(fields: MergedSchema): Json[] {
  const { const: only, enum: listed } = fields.object
  const words = Array.isArray(listed) ? listed : []
  // `Fields` takes an empty list and `null` for absent, but here they refuse all text.
  if (only === null) fields.lose('const')
  if (Array.isArray(listed) && (only === undefined ? words.length === 0 : !words.includes(only))) fields.lose('enum')
  return only === undefined ? words : [only]
}

/** Turns the JSON Schemas of one tool into declarations. */
export class SchemaReader {
  constructor(
    private readonly root: JsonObject,
    private readonly changes: Changes,
    private readonly looks: Looks,
  ) {}

  /** A schema with what it wraps drawn in: a reference, all of `allOf`, or one alternative beside `null`. */
  open(schema: Json | undefined, place: Place): { fields: MergedSchema; isNullable: boolean } {
    const { object } = new Fields(typeof schema === 'boolean' ? {} : schema, place)
    const { parts, isNullable } = new SchemaParts(object, this.root)
    return { fields: new MergedSchema(parts, place), isNullable }
  }

  /** The declarations of an object's properties. */
  properties(fields: Fields, owner: string | undefined, depth: number): [string, FieldDeclaration][] {
    const properties = fields.child('properties')
    const required = new Set(fields.texts('required'))
    if (fields.peek('additionalProperties') === false) fields.take('additionalProperties')
    // A property whose schema is `false` is refused, as one that is not declared is.
    const allowed = Object.entries(properties?.object ?? {}).filter(([, schema]) => schema !== false)
    const declared = allowed.map(([name, schema]): [string, FieldDeclaration] => {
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
    const words = listedIn(fields)
    pay((kinds.length + words.length) * PRICES.import.word)
    fields.take('nullable')
    const types = kinds.filter((kind) => kind !== 'null')
    const values = words.filter((word) => word !== null)
    const implied = fields.peek('properties') !== undefined ? 'object' : typeof values[0]
    const declaration = this.typed(types.length > 1 ? undefined : (types[0] ?? implied), values, fields, owner, depth)
    const takesEmpty = declaration.type === 'string' || declaration.choices?.includes('')
    if (isNullable && takesEmpty) this.changes.tell(CHANGES.emptyIsNull(owner))
    const field = Object.assign(declaration, {
      nullOk: isNullable || undefined,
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
      return { ...own, ...limits, ...this.pattern(fields.text('pattern'), owner) }
    }
    const nested = depth === DEEPEST ? undefined : this.collection(kind, fields, owner, depth + 1)
    if (nested === undefined) this.changes.tell(CHANGES.asText(owner))
    return nested ?? { type: 'string' }
  }

  private pattern(source: string | undefined, owner: string): Pick<Declaration, 'pattern' | 'message'> {
    if (source === undefined) return {}
    payForText(source)
    const pattern = asRe2(source)
    if (pattern === undefined) this.changes.tell(CHANGES.patternAsRe2(owner))
    if (pattern === undefined || pattern === source) return { pattern: source }
    // No one could read the translation in an error.
    return { pattern, message: `the text does not match the pattern ${source}` }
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
    const isClosed = fields.peek('additionalProperties') === false && fields.peek('patternProperties') === undefined
    if (isClosed) return { type: 'dict', maxLength: 0 }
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
