import { BOUNDS, SCHEMAS } from '../schemas/library.ts'
import { batch } from './commands/batch.ts'
import { compileCatalog } from './commands/compile.ts'
import { dispatch } from './commands/dispatch.ts'
import { help } from './commands/help.ts'
import { derived } from './core/lazy.ts'
import { copyOut } from './library/copy.ts'
import { makerOf } from './library/defaults.ts'
import { ask, askOfLine, define, refuseOptions } from './library/door.ts'
import type { CommandsOf, ConfigValues, TableValues, TemplateValues } from './library/grammar-types.ts'
import { later } from './library/later.ts'
import { grammarAt, holdersInCommand, holdersInTable } from './library/shared-values.ts'
import type { Catalog, Config, Given, Imported, Table, Template, Widened } from './library/types.ts'
import type * as wire from './library/wire.ts'
import { answerOfTable, compileProgramTable, scanTable } from './table/parse.ts'
import { compileTemplate } from './template/compile.ts'
import { runTemplate } from './template/parse.ts'
import { toAnswer } from './words/answer.ts'
import { checkOneInput } from './words/input.ts'

export { DefinitionError } from './library/errors.ts'
export { isCommand } from './library/is-command.ts'
export type { Catalog, Config, Table, Template } from './library/types.ts'
export type { Fault, InputError, Json } from './library/wire.ts'

export type CatalogDefinition = Given<wire.CatalogDefinition>
export type TableDefinition = Given<wire.TableDefinition>
export type TemplateDefinition = Given<wire.TemplateDefinition>
export type ConfigDefinition = Given<wire.ConfigDefinition>

/** What is behind each interface. The types of `values` are worked out from the definition, and no code has them. */
type Verbs<Door> = Record<keyof Door, unknown>

/** `Typed` for a definition whose type says what it holds, and `Untyped` for one from `JSON.parse`. */
type Known<D, Typed, Untyped> = 0 extends 1 & D ? Untyped : Typed

/** Compiles a catalog of commands. Throws a `DefinitionError` if it has faults. */
export function catalog<const D extends CatalogDefinition>(definition: D): Known<D, Catalog<CommandsOf<D>>, Catalog>
export function catalog<const D>(definition: D & Widened<'commands', 'name', D>): Catalog
export function catalog(definition: unknown, options?: unknown): Verbs<Catalog> {
  refuseOptions(options)
  const compiled = define(definition, SCHEMAS.CatalogDefinition, compileCatalog)
  const dispatchLine = (call: wire.DispatchCall): wire.DispatchAnswer => dispatch(compiled, call)
  const holdersAt = derived((path: string[]) => holdersInCommand(grammarAt(compiled.root, path)))
  const holdersIn = ({ command }: wire.DispatchAnswer): string[] => (command === undefined ? [] : holdersAt(command))
  return {
    warnings: copyOut(compiled.warnings),
    dispatch: (request: unknown) => askOfLine(request, SCHEMAS.DispatchCall, dispatchLine, holdersIn),
    batch: (request: unknown) => ask(request, SCHEMAS.BatchCall, (call) => batch(compiled, call)),
    scan: (request: unknown) => ask(request, SCHEMAS.ScanCall, (call) => later().scan(compiled, call)),
    event: (request: unknown) => ask(request, SCHEMAS.EventCall, (call) => later().answerEvent(compiled, call)),
    invoke: (request: unknown) => ask(request, SCHEMAS.InvokeCall, (call) => later().invoke(compiled, call)),
    script: (request: unknown) => ask(request, SCHEMAS.ScriptCall, (call) => later().checkScript(compiled, call)),
    complete: (request: unknown) => ask(request, SCHEMAS.CompleteCall, (call) => later().complete(compiled, call)),
    help: (request: unknown = {}) => ask(request, SCHEMAS.HelpCall, (call) => help(compiled, call)),
    render: (request: unknown) => ask(request, SCHEMAS.RenderCall, (call) => later().render(compiled, call)),
    export: (request: unknown) => ask(request, SCHEMAS.ExportCall, (call) => later().exportCatalog(compiled, call)),
  }
}

/** Makes a catalog from `--help` text, a Fig or usage spec, Discord's commands or MCP tools. */
export function importCatalog(request: Given<wire.ImportCall>): Imported
export function importCatalog(request: unknown): wire.ImportAnswer {
  return ask(request, SCHEMAS.ImportCall, (call) => toAnswer(later().importCatalog(call)), BOUNDS.storedBodyBytes)
}

/** Compiles a table of options, or its entries alone. Throws a `DefinitionError` if it has faults. */
export function table<const D extends TableDefinition>(definition: D): Known<D, Table<TableValues<D>>, Table>
export function table<const D extends TableDefinition['table']>(entries: D): Table<TableValues<{ table: D }>>
export function table<const D>(definition: D & Widened<'table', 'type', D>): Table
export function table(definition: unknown, options?: unknown): Verbs<Table> {
  refuseOptions(options)
  const whole = Array.isArray(definition) ? { table: definition } : definition
  const compiled = define(whole, SCHEMAS.TableDefinition, compileProgramTable)
  const newDefaults = makerOf(compiled.table.defaults)
  const parse = (call: wire.TableCall): wire.ArgvAnswer => answerOfTable(scanTable(compiled, call), newDefaults())
  const holders = holdersInTable(compiled.table)
  const holdersIn = (): string[] => holders
  return { parse: (request: unknown) => askOfLine(request, SCHEMAS.TableCall, parse, holdersIn) }
}

/** Compiles a template, or its text alone. Throws a `DefinitionError` if it has faults. */
export function template<const D extends TemplateDefinition>(
  definition: D,
): Known<D, Template<TemplateValues<D>>, Template>
export function template<const Text extends string>(text: Text): Template<TemplateValues<{ template: Text }>>
export function template(definition: unknown, options?: unknown): Verbs<Template> {
  refuseOptions(options)
  const whole = typeof definition === 'string' ? { template: definition } : definition
  const compiled = define(whole, SCHEMAS.TemplateDefinition, (each) => compileTemplate(each.template, each.defaults))
  const parse = (call: wire.TemplateCall): wire.TemplateAnswer => {
    checkOneInput(call)
    return toAnswer(runTemplate(compiled, call), call.syntax)
  }
  return { parse: (request: unknown) => ask(request, SCHEMAS.TemplateCall, parse) }
}

/** Compiles a config, or its specs alone. Throws a `DefinitionError` if it has faults. */
export function config<const D extends ConfigDefinition>(definition: D): Known<D, Config<ConfigValues<D>>, Config>
export function config<const D extends ConfigDefinition['specs']>(specs: D): Config<ConfigValues<{ specs: D }>>
export function config<const D>(definition: D & Widened<'specs', 'type', D>): Config
export function config(definition: unknown, options?: unknown): Verbs<Config> {
  refuseOptions(options)
  const whole = Array.isArray(definition) ? { specs: definition } : definition
  const compiled = define(whole, SCHEMAS.ConfigDefinition, later().prepareConfig)
  return {
    warnings: copyOut(compiled.specs.warnings),
    configure: (request: unknown = {}) =>
      ask(request, SCHEMAS.ConfigureCall, (call) => later().answerConfigure(compiled, call)),
    export: (request: unknown) =>
      ask(request, SCHEMAS.ConfigExportCall, (call) =>
        toAnswer(later().exportConfig({ ...compiled.definition, ...call })),
      ),
  }
}
