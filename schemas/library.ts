import { type TSchema, type TUnsafe, Type } from 'typebox'
import { namedSchemas } from './build.ts'
import { Catalog } from './catalog.ts'
import * as commands from './commands.ts'
import { ConfigureRequest } from './config.ts'
import { ConfigExportRequest } from './config-info.ts'
import { EventRequests } from './events.ts'
import { ImportRequest } from './import.ts'
import { REQUEST_LIMITS } from './limits.ts'
import { ScriptRequests } from './script.ts'
import { StoredConfig } from './stored.ts'
import { ArgvRequest } from './table.ts'
import { TemplateRequest } from './template.ts'

// What the library and the command check their input with. The build replaces this module by its values as plain JSON,
// which loads far faster than TypeBox makes them.

interface Fields {
  properties: Record<string, TSchema>
  required: string[]
}

function fieldsOf(reference: TSchema, isKept: (name: string) => boolean): Fields {
  const schema: TSchema = namedSchemas.find(({ $id }) => $id === Reflect.get(reference, '$ref')) ?? reference
  const properties: Fields['properties'] = Reflect.get(schema, 'properties')
  const required: string[] = Reflect.get(schema, 'required') ?? []
  return {
    properties: Object.fromEntries(Object.entries(properties).filter(([name]) => isKept(name))),
    required: required.filter(isKept),
  }
}

function objectOf<T>(...parts: Fields[]): TUnsafe<T> {
  const properties = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties)))
  const required = parts.flatMap((part) => part.required)
  return Type.Unsafe<T>({ type: 'object', properties, required, additionalProperties: false })
}

function only<T, Name extends keyof T>(whole: TUnsafe<T>, names: readonly Name[]): TUnsafe<Pick<T, Name>> {
  return objectOf(fieldsOf(whole, (name) => names.some((each) => each === name)))
}

function without<T, Name extends keyof T>(whole: TUnsafe<T>, names: readonly Name[]): TUnsafe<Omit<T, Name>> {
  return objectOf(fieldsOf(whole, (name) => names.every((each) => each !== name)))
}

function both<A, B>(first: TUnsafe<A>, second: TUnsafe<B>): TUnsafe<A & B> {
  return objectOf(...[first, second].map((part) => fieldsOf(part, () => true)))
}

const INPUT = ['argv', 'line', 'syntax'] as const
const TABLE_CALL = [...INPUT, 'context', 'allErrors', 'explain'] as const

/** By the names of their types in the library. A route's request is here in two parts: a definition, and a call. */
export const SCHEMAS = {
  CatalogDefinition: Catalog,
  DispatchCall: commands.DispatchRequests.stored,
  BatchCall: commands.BatchRequests.stored,
  CompleteCall: commands.CompleteRequests.stored,
  HelpCall: commands.HelpRequests.stored,
  RenderCall: commands.RenderRequests.stored,
  InvokeCall: commands.InvokeRequests.stored,
  ExportCall: commands.ExportRequests.stored,
  ScanCall: commands.ScanRequests.stored,
  EventCall: EventRequests.stored,
  ScriptCall: ScriptRequests.stored,
  ImportCall: ImportRequest,
  TableDefinition: without(ArgvRequest, TABLE_CALL),
  TableCall: only(ArgvRequest, TABLE_CALL),
  TemplateDefinition: without(TemplateRequest, INPUT),
  TemplateCall: only(TemplateRequest, INPUT),
  StoredConfigDefinition: StoredConfig,
  ConfigDefinition: both(StoredConfig, only(ConfigureRequest, ['variant', 'screen', 'windows'])),
  ConfigureCall: without(ConfigureRequest, ['specs']),
  ConfigExportCall: only(ConfigExportRequest, ['format']),
}

/** Adds the named schemas that a schema refers to, at any depth. */
function gather(schema: object, found: Set<(typeof namedSchemas)[number]>): typeof found {
  for (const [, name] of JSON.stringify(schema).matchAll(/"\$ref":"(\w+)"/g)) {
    const target = namedSchemas.find(({ $id }) => $id === name)
    if (target !== undefined && !found.has(target)) gather(target, found.add(target))
  }
  return found
}

export const NAMED_SCHEMAS = [...gather(SCHEMAS, new Set())]

export const BOUNDS = REQUEST_LIMITS

export const TABLE_FIELDS = Object.keys(fieldsOf(SCHEMAS.TableDefinition, () => true).properties)
