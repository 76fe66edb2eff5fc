import type { Json } from '../../../schemas/common.ts'
import { type JsonObject, sameJson, setOwn, withoutUndefined } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { payToCompile } from '../../core/work.ts'
import { Failure } from '../../messages/failure.ts'
import { parseJsonText, readJson } from '../../values/json-value.ts'
import { targetOf } from '../convert.ts'
import { ignoresSpaces, type Target } from '../leniency.ts'
import { DEEPEST_NAME } from '../nesting.ts'
import { partOf, takesMapping } from '../raw.ts'
import { settle } from '../resolve.ts'
import { isMapping, type Setting, type Specs } from '../setting.ts'

// A file's scalars reach their types as text, so `"80"` is a good port and `80` a good string, and a null sets nothing.
// The schema must not mark what `configure` takes, and so it says less than that of a tool call.

const SCALARS = ['string', 'number', 'boolean', 'null']
/** `server.port` may stand for `port` below `server`. */
const DOTTED_KEYS: JsonObject = { '\\.': {} }

interface Section {
  setting?: Setting
  readonly below: Map<string, Section>
}

function numberSchema({ type: { schema }, declaration }: Target): JsonObject {
  const isJudged = declaration.type !== 'duration' && declaration.type !== 'pixels' && declaration.type !== 'mm'
  const own = schema.type === 'integer' && isJudged ? 'integer' : 'number'
  const { minimum, maximum } = isJudged && (schema.type === 'integer' || declaration.type === 'double') ? schema : {}
  return withoutUndefined({ type: [own, 'string', 'null'], minimum, maximum })
}

/** Only exact choices can be listed, since a choice may be abbreviated. They are all offered as examples. */
function textSchema({ type: { choices }, declaration: { exact, nocase, nullOk } }: Target): JsonObject {
  if (choices === undefined) return { type: SCALARS }
  const isClosed = exact && !nocase && choices.every((choice) => /^(?!true$|false$)\p{L}/u.test(choice))
  return isClosed ? { enum: [...choices, ...(nullOk ? [''] : []), null] } : { type: SCALARS, examples: [...choices] }
}

function fieldsOf(target: Target, isPartial: boolean, isSecret: boolean): JsonObject {
  const { traits } = target.type
  const properties: JsonObject = {}
  const required: string[] = []
  for (const [name, field] of traits?.kind === 'object' ? traits.fields : []) {
    const notes = { description: field.declaration.help, default: isSecret ? undefined : field.fallback }
    setOwn(properties, name, withoutUndefined({ ...schemaOf(field, isPartial, isSecret), ...notes }))
    if (field.declaration.required && !isPartial && !takesMapping(field)) required.push(name)
  }
  const dotted = { patternProperties: DOTTED_KEYS, additionalProperties: false }
  return { properties, ...(required.length > 0 && { required }), ...dotted }
}

/** `isPartial` says that other keys or layers may give the fields that a mapping lacks. */
function schemaOf(target: Target | undefined, isPartial: boolean, isSecret: boolean): JsonObject {
  if (target === undefined) return {}
  payToCompile(PRICES.parse.exportedProperty)
  const { type } = target.declaration
  if (type === 'boolean') return { type: ['boolean', 'string', 'number', 'null'] }
  if (ignoresSpaces(type)) return numberSchema(target)
  if (type === 'list') return { type: ['array', ...SCALARS], items: schemaOf(partOf(target, 0), false, isSecret) }
  if (type === 'object') return { type: ['object', 'string', 'null'], ...fieldsOf(target, isPartial, isSecret) }
  if (type !== 'dict') return textSchema(target)
  const items = partOf(target, 0)
  return {
    type: ['object', 'string', 'null'],
    ...(takesMapping(items) && { patternProperties: DOTTED_KEYS }),
    additionalProperties: schemaOf(items, isPartial, isSecret),
  }
}

/** The default as a value, unless a file could not give it so. */
function defaultOf(setting: Setting): Json | undefined {
  const settled = setting.isSecret ? undefined : settle(setting, setting, { lower: {} })
  if (settled instanceof Failure || settled === undefined) return undefined
  const asInFile = parseJsonText(JSON.stringify(settled.value)) ?? null
  const again = asInFile instanceof Failure ? asInFile : readJson(setting.type, asInFile)
  return !(again instanceof Failure) && sameJson(again, settled.value) ? settled.value : setting.defaultText
}

function sectionSchema({ setting, below }: Section): JsonObject {
  const own = setting && {
    ...schemaOf(targetOf(setting), true, setting.isSecret),
    ...withoutUndefined({ description: setting.spec.help, default: defaultOf(setting) }),
  }
  if (below.size === 0 && own !== undefined) return own
  const properties: JsonObject = {}
  for (const [key, section] of below) setOwn(properties, key, sectionSchema(section))
  const section = { type: ['object', 'null'], properties, patternProperties: DOTTED_KEYS, additionalProperties: false }
  if (setting === undefined || own === undefined) return section
  return isMapping(setting) ? { ...own, allOf: [{ properties }] } : { anyOf: [own, section] }
}

/** The JSON Schema of a file, nested at the dots of names. Nothing is required, since another layer may give it. */
export function fileSchema({ settings }: Specs): JsonObject {
  const root: Section = { below: new Map() }
  for (const setting of settings) {
    const steps = setting.name.split('.')
    let section = root
    for (const step of steps.length > DEEPEST_NAME ? [setting.name] : steps) {
      payToCompile(PRICES.parse.exportedProperty)
      const next = section.below.get(step) ?? { below: new Map() }
      section.below.set(step, next)
      section = next
    }
    section.setting = setting
  }
  const patternProperties = { ...DOTTED_KEYS, '^\\$schema$': { type: 'string' } }
  return {
    ...sectionSchema(root),
    type: 'object',
    patternProperties,
  }
}
