import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { pay } from './draft.ts'

const MOST_PARTS = 32
const LONGEST_REFERENCE = 500
const WRAPPERS = ['$ref', 'allOf', 'anyOf', 'oneOf']

const isNull = (schema: Json): boolean => isJsonObject(schema) && schema.type === 'null'

function targetOf(reference: string, root: JsonObject): Json | undefined {
  const [start, ...steps] = reference.split('/')
  return steps.reduce<Json | undefined>(
    (value, step) =>
      isJsonObject(value) ? getOwn(value, step.replaceAll('~1', '/').replaceAll('~0', '~')) : undefined,
    start === '#' ? root : undefined,
  )
}

/** Whether a schema's own keywords name `null` among its values; undefined if they list none. */
function namesNull({ type, enum: listed, const: only }: JsonObject): boolean | undefined {
  const verdicts = [
    ...(type === undefined ? [] : [[type].flat().includes('null')]),
    ...(Array.isArray(listed) ? [listed.includes(null)] : []),
    ...(only === undefined ? [] : [only === null]),
  ]
  return verdicts.length === 0 ? undefined : !verdicts.includes(false)
}

/** A schema and those that it wraps, all of which a value other than `null` must fit. The outermost comes first. */
export class SchemaParts {
  readonly parts: JsonObject[] = []
  readonly isNullable: boolean
  private room = MOST_PARTS

  constructor(
    schema: JsonObject,
    private readonly root: JsonObject,
  ) {
    this.isNullable = this.add(schema) === true
  }

  /** Returns what the schema says of `null`. A wrapper that cannot be opened stays in its part. */
  private add(schema: JsonObject): boolean | undefined {
    const size = Object.values(schema).reduce<number>((sum, each) => sum + (Array.isArray(each) ? each.length : 1), 1)
    pay(size * PRICES.import.word)
    const part = { ...schema }
    this.parts.push(part)
    const verdicts = [namesNull(schema)]
    for (const keyword of WRAPPERS) {
      const wrapped = this.wrappedBy(keyword, schema[keyword])
      if (wrapped === undefined || wrapped.all.length > this.room || !wrapped.all.every(isJsonObject)) continue
      this.room -= wrapped.all.length
      delete part[keyword]
      for (const each of wrapped.all) {
        const verdict = this.add(each)
        verdicts.push(wrapped.orNull || verdict)
      }
    }
    // OpenAPI's keyword adds `null` to whatever the rest allows.
    return schema.nullable === true || (verdicts.includes(false) ? false : verdicts.find(Boolean))
  }

  private wrappedBy(keyword: string, value: Json | undefined): { all: Json[]; orNull?: boolean } | undefined {
    if (keyword === '$ref') {
      const isUsable = typeof value === 'string' && value.length <= LONGEST_REFERENCE
      return isUsable ? { all: [targetOf(value, this.root) ?? null] } : undefined
    }
    if (!Array.isArray(value)) return undefined
    if (keyword === 'allOf') return { all: value.filter((each) => each !== true) }
    const all = value.filter((each) => !isNull(each))
    return all.length === 1 ? { all, orNull: value.length > 1 } : undefined
  }
}
