import type { AnyCommand } from './grammar-types.ts'
import type * as wire from './wire.ts'

/** Any object will do, since one whose type is an interface does not count as JSON for the compiler. */
type GivenJson = null | boolean | number | string | object

/** What a caller gives. Nothing in it is changed, and a field may be undefined in place of absent. */
export type Given<T> = wire.Json extends T
  ? GivenJson
  : T extends (infer Item)[]
    ? readonly Given<Item>[]
    : T extends object
      ? string extends keyof T
        ? { readonly [name: string]: Given<T[keyof T]> | undefined }
        : { readonly [Name in keyof T]: Given<T[Name]> | (undefined extends T[Name] ? undefined : never) }
      : T

/** A definition whose type does not know its words, such as one that is imported from a JSON file. */
export type Widened<List extends string, Field extends string, D> = D extends {
  readonly [_ in List]: readonly (infer Item)[]
}
  ? Item extends { readonly [_ in Field]: infer Word }
    ? string extends Word
      ? D
      : never
    : never
  : never

export interface Refused {
  ok: false
  error: wire.InputError
  /** With `allErrors`: every fault that does not follow from another. */
  errors?: wire.InputError[]
}

/** An answer with `ok: true`, which has the fields `Always`. `Known` tells more of some fields. */
type Accepted<Answer, Always extends keyof Answer, Known = unknown> = { ok: true; error?: undefined } & Known &
  Required<Pick<Answer, Exclude<Always, keyof Known>>> &
  Omit<Answer, 'ok' | 'error' | 'errors' | Always | keyof Known>

type Verdict<Answer, Always extends keyof Answer, Known = unknown> = Accepted<Answer, Always, Known> | Refused

type AnyValues = Record<string, wire.Json>

/** The answer for one command line. */
export type Dispatched<Commands = AnyCommand> =
  (Commands extends unknown ? Accepted<wire.DispatchAnswer, 'specified', Commands> : never) | Refused

type Answered<Answer extends { results?: unknown }, Result> = Verdict<Answer, 'results', { results: Result[] }>

export interface Catalog<Commands = AnyCommand> {
  /** What the definition says that compiles, but was probably not meant. */
  readonly warnings: wire.Fault[]
  /** Finds the command of a line, and parses its values. */
  dispatch(request: Given<wire.DispatchCall>): Dispatched<Commands>
  /** Dispatches many lines. */
  batch(request: Given<wire.BatchCall>): { ok: true; results: Dispatched<Commands>[] }
  /** Dispatches each line of a Markdown text that is a command. */
  scan(request: Given<wire.ScanCall>): Answered<wire.ScanAnswer, Dispatched<Commands> & { line: number }>
  /** Reads an event of a chat platform as it arrived, and gives its commands and a reply. */
  event(request: Given<wire.EventCall>): Answered<wire.EventAnswer, Dispatched<Commands> & { line?: number }>
  /** Converts and checks named values, such as those of a tool call. */
  invoke(request: Given<wire.InvokeCall>): Dispatched<Commands>
  /** Says what a Bash script would run. Nothing is run. */
  script(request: Given<wire.ScriptCall>): wire.ScriptAnswer
  /** Completes the word at a cursor. */
  complete(request: Given<wire.CompleteCall>): Verdict<wire.CompleteAnswer, 'span' | 'completions'>
  /** Writes help for the catalog, a group or a command. */
  help(request?: Given<wire.HelpCall>): Verdict<wire.HelpAnswer, 'text' | 'usage'>
  /** Writes named values as a line. */
  render(request: Given<wire.RenderCall>): Verdict<wire.RenderAnswer, 'line' | 'argv'>
  /** Gives the commands in the shape of a platform. */
  export(request: Given<wire.ExportCall>): Verdict<wire.ExportAnswer, 'definitions' | 'warnings'>
}

export type Imported = Verdict<wire.ImportAnswer, 'catalog' | 'warnings'>

export interface Table<Values = AnyValues> {
  /** Parses a command line. Its first word is the program's name, unless the table has `dontSkipFirstArg`. */
  parse(request: Given<wire.TableCall>): Verdict<wire.ArgvAnswer, 'specified' | 'leftovers', { values: Values }>
}

export interface Template<Values = AnyValues> {
  /** Parses a command line that has no program's name in it. */
  parse(request: Given<wire.TemplateCall>): Verdict<wire.TemplateAnswer, 'specified' | 'array', { values: Values }>
}

export type Configured<Values = AnyValues> = Verdict<
  wire.ConfigureAnswer,
  'record' | 'specified' | 'sources' | 'warnings',
  { values: Values }
>

export interface Config<Values = AnyValues> {
  /** What the definition says that compiles, but was probably not meant. */
  readonly warnings: wire.Fault[]
  /** Resolves the settings from the layers that the request gives. */
  configure(request?: Given<wire.ConfigureCall> & { argvOnly?: false; nested?: undefined }): Configured<Values>
  /** With `argvOnly` or `nested` in the request, the definition does not tell the type of `values`. */
  configure(request: Given<wire.ConfigureCall>): Configured
  /** Describes the settings as a JSON Schema, a dotenv sample or a Markdown table. */
  export(request: Given<wire.ConfigExportCall>): Verdict<wire.ConfigExportAnswer, never>
}

/** The answers whose command is `Path`. */
export type ForCommand<Answer, Path> = Answer extends { ok: true; command: infer Own }
  ? string[] extends Own
    ? Answer & { command: Path }
    : Path extends Own
      ? Answer
      : never
  : never

export type PathOf<Answer> = Answer extends { ok: true; command: infer Path extends string[] } ? Path : never
