import { type JsonObject, withoutUndefined } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { spend } from '../../core/work.ts'
import { isShown } from '../../table/keys.ts'
import type { Context } from '../../values/context.ts'
import type { Parameter } from '../../values/parameter.ts'
import { type Shape, schemaOf } from '../../values/shape.ts'
import type { ValueType } from '../../values/value-type.ts'
import { grammarOf } from '../grammar.ts'
import { summaryOf } from '../locales.ts'
import type { Command } from '../model.ts'
import { parametersOfCommand, valueNamed } from '../parameters.ts'
import { type Exporter, listedAt, ownName, runningIn } from './exporter.ts'
import { alsoTaking, type Declared, valueSchema } from './value-schema.ts'

/** The same form, with the schema of each type's value in place of that of its text. */
function converted(shape: Shape, declarations: ReadonlyMap<ValueType, Declared>): Shape {
  const convert = (each: Shape): Shape => converted(each, declarations)
  switch (shape.kind) {
    case 'value': {
      const { type } = shape
      const schema = valueSchema(type, declarations.get(type))
      return { kind: 'value', type: { expected: type.expected, parse: type.parse, print: type.print, schema } }
    }
    case 'constant':
      return shape
    case 'tuple':
      return { ...shape, items: shape.items.map(convert) }
    case 'list':
      return { ...shape, item: convert(shape.item) }
    case 'either':
      return { ...shape, shapes: shape.shapes.map(convert) }
  }
}

/** Other names may stand in `values` too: those of hidden options, and of those that the caller may not use. */
function schemaFor(command: Command, context: Context): JsonObject {
  const { operands, table, defaults } = grammarOf(command)
  const parameters = parametersOfCommand(command, context)
  spend(parameters.length * PRICES.parse.exportedProperty)
  const declarations = new Map<ValueType, Declared>([
    ...table.options.map(({ type, entry }): [ValueType, Declared] => [type, entry.accept ?? entry]),
    ...operands.map(({ type, definition }): [ValueType, Declared] => [type, definition]),
  ])
  const propertyFor = ({ name, shape, help }: Parameter): JsonObject => {
    const isAllShown = valueNamed(command, name)?.options.every((option) => isShown(option, context))
    const fallback = isAllShown ? defaults.get(name) : undefined
    const schema = alsoTaking(fallback, schemaOf(converted(shape, declarations)))
    return withoutUndefined({ ...schema, description: help, default: fallback })
  }
  return withoutUndefined({
    title: command.path.join(' '),
    description: summaryOf(command.definition, context),
    type: 'object',
    properties: Object.fromEntries(parameters.map((parameter) => [parameter.name, propertyFor(parameter)])),
    required: parameters.filter(({ name, isRequired }) => isRequired || defaults.has(name)).map(({ name }) => name),
  })
}

/** For each command that runs by itself, the schema of the `values` that dispatch gives. */
export const jsonSchema: Exporter = {
  *definitions(catalog, context) {
    for (const command of runningIn(catalog.root, context)) yield schemaFor(command, context)
  },
  pathOf: (catalog, names) => listedAt(catalog.root, names)?.path,
  nameOf: ownName,
}
