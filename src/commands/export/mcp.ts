import type { Json } from '../../../schemas/common.ts'
import { type JsonObject, sameJson, withoutUndefined } from '../../core/json.ts'
import { derived } from '../../core/lazy.ts'
import { PRICES } from '../../core/prices.ts'
import { spend } from '../../core/work.ts'
import { Failure } from '../../messages/failure.ts'
import { ENGLISH, inEnglish } from '../../messages/language.ts'
import type { Context } from '../../values/context.ts'
import { describe, type Parameter } from '../../values/parameter.ts'
import { fit, type Shape, schemaOf } from '../../values/shape.ts'
import { summaryOf } from '../locales.ts'
import { type Command, type CompiledCatalog, isListed } from '../model.ts'
import { parametersOfCommand } from '../parameters.ts'
import { usageOf } from '../usage.ts'
import {
  alsoByOwnName,
  EVERYONE,
  type Exporter,
  type NameRule,
  namedParameters,
  platformNames,
  runningIn,
  type Warn,
  warnOfUnsaid,
} from './exporter.ts'
import { fitsSchema } from './schema-check.ts'

/** MCP allows dots and 128 characters, but the models' own APIs, to which clients pass a name on, may not. */
const TOOL_NAME: NameRule = { longest: 64, clean: (name) => name.replace(/[^\w-]+/g, '_') }
/** `__proto__` is a sound name here, but validators written in JavaScript pass over it. */
const PROPERTY_NAME: NameRule = {
  longest: 64,
  clean: (name) => name.replace(/[^\w.-]+/g, '_').replace(/^__proto__$/, '_proto_'),
}

const toolsOf = derived((catalog: CompiledCatalog) =>
  platformNames(
    runningIn(catalog.root, EVERYONE),
    (command) => command.path.map((name) => name.slice(0, 200)).join('_'),
    TOOL_NAME,
  ),
)

const propertiesOf = derived((command: Command) =>
  platformNames(parametersOfCommand(command, EVERYONE), (parameter) => parameter.name, PROPERTY_NAME),
)

const callableTools = derived((catalog: CompiledCatalog) => {
  const tools = toolsOf(catalog)
  const topCommands = [...tools.values()].filter(({ path }) => path.length === 1)
  return alsoByOwnName(tools, topCommands)
})
const callableProperties = derived((command: Command) => alsoByOwnName(propertiesOf(command)))

/** A value with text wherever its schema asks for a string: `1h` for 3600. */
function printed(shape: Shape, value: Json): Json {
  if (shape.kind === 'value') return (value === null ? undefined : shape.type.print(value)) ?? value
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => printed(shape.item, item))
  return shape.kind === 'either' && shape.shapes[0] !== undefined ? printed(shape.shapes[0], value) : value
}

/** The default in a form that fits the schema and means the same when it is sent back; undefined if it has none. */
function defaultOf({ shape, default: declared }: Parameter, schema: JsonObject): Json | undefined {
  const value = declared === undefined ? undefined : fit(shape, declared)
  if (declared === undefined || value === undefined || value instanceof Failure) return undefined
  const isText = shape.kind === 'value' && shape.type.schema.type === 'string' && value !== null
  return [...(isText ? [declared, value] : [value, declared]), printed(shape, value)].find((form) => {
    const back = fitsSchema(form, schema) ? fit(shape, form) : undefined
    return !(back instanceof Failure) && sameJson(back, value)
  })
}

function propertySchema(parameter: Parameter): JsonObject {
  const { shape } = parameter
  const schema = schemaOf(shape)
  const item = shape.kind === 'list' ? shape.item : shape
  // The schema says only "string" for a duration or a colour, so the description says what kind.
  const isSpecial =
    item.kind === 'value' &&
    item.type.schema.type === 'string' &&
    !item.type.choices &&
    inEnglish(item.type.expected) !== 'text'
  const description =
    describe({ ...parameter, isRequired: false }, ENGLISH, isSpecial ? inEnglish(item.type.expected) : '') || undefined
  return withoutUndefined({ ...schema, description, default: defaultOf(parameter, schema) })
}

function toolFor(name: string, command: Command, context: Context, warn: Warn): JsonObject {
  if (name !== command.path.join('_')) warn(command, `it is exported as "${name}"`)
  warnOfUnsaid(command, context, warn)
  const properties = namedParameters(propertiesOf(command), command, context)
  spend(properties.length * PRICES.parse.exportedProperty)
  for (const [property, parameter] of properties) {
    if (property !== parameter.name) warn(command, `"${parameter.name}" is exported as "${property}"`)
  }
  const inputSchema = {
    type: 'object',
    properties: Object.fromEntries(properties.map(([property, parameter]) => [property, propertySchema(parameter)])),
    required: properties.filter(([, parameter]) => parameter.isRequired).map(([property]) => property),
    additionalProperties: false,
  }
  return { name, description: summaryOf(command.definition, context) ?? usageOf(command, context), inputSchema }
}

/** One tool for each command that runs by itself. */
export const mcp: Exporter = {
  *definitions(catalog, context, warn) {
    for (const [name, command] of toolsOf(catalog)) {
      if (command.lineage.every((each) => isListed(each, context))) yield toolFor(name, command, context, warn)
    }
  },
  pathOf: (catalog, [name = '', ...more]) => (more.length === 0 ? callableTools(catalog).get(name)?.path : undefined),
  nameOf: (command, name) => callableProperties(command).get(name)?.name,
}
