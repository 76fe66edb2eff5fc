import type { Static } from 'typebox'
import type * as commands from '../../schemas/commands.ts'
import type * as imports from '../../schemas/import.ts'
import type { SCHEMAS } from '../../schemas/library.ts'

// The types of requests and answers. The package declares each as a plain type, which the build writes from the schema
// of the same name, so that a user's compiler needs no TypeBox.

export type { CompleteAnswer, DispatchAnswer, ScanAnswer } from '../../schemas/commands.ts'
export type { Fault, InputError, Json } from '../../schemas/common.ts'
export type { ConfigureAnswer } from '../../schemas/config.ts'
export type { ConfigExportAnswer } from '../../schemas/config-info.ts'
export type { EventAnswer } from '../../schemas/events.ts'
export type { ScriptAnswer } from '../../schemas/script.ts'
export type { ArgvAnswer } from '../../schemas/table.ts'
export type { TemplateAnswer } from '../../schemas/template.ts'

export type ImportAnswer = Static<typeof imports.ImportAnswer>
export type ExportAnswer = Static<typeof commands.ExportAnswer>
export type HelpAnswer = Static<typeof commands.HelpAnswer>
export type RenderAnswer = Static<typeof commands.RenderAnswer>

type Of<Name extends keyof typeof SCHEMAS> = Static<(typeof SCHEMAS)[Name]>

export type CatalogDefinition = Of<'CatalogDefinition'>
export type DispatchCall = Of<'DispatchCall'>
export type BatchCall = Of<'BatchCall'>
export type CompleteCall = Of<'CompleteCall'>
export type HelpCall = Of<'HelpCall'>
export type RenderCall = Of<'RenderCall'>
export type InvokeCall = Of<'InvokeCall'>
export type ExportCall = Of<'ExportCall'>
export type ScanCall = Of<'ScanCall'>
export type EventCall = Of<'EventCall'>
export type ScriptCall = Of<'ScriptCall'>
export type ImportCall = Of<'ImportCall'>
export type TableDefinition = Of<'TableDefinition'>
export type TableCall = Of<'TableCall'>
export type TemplateDefinition = Of<'TemplateDefinition'>
export type TemplateCall = Of<'TemplateCall'>
export type ConfigDefinition = Of<'ConfigDefinition'>
export type ConfigureCall = Of<'ConfigureCall'>
export type ConfigExportCall = Of<'ConfigExportCall'>
