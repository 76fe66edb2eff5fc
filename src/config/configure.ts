import type { ConfigureRequest, ConfigWarning } from '../../schemas/config.ts'
import { getOwn } from '../core/json.ts'
import { MOST_FAULTS } from '../core/refusal.ts'
import { FORMER_READING, splitKey } from '../messages/config-warnings.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Context } from '../values/context.ts'
import { errorFor, type Rejected } from '../words/answer.ts'
import { checkOneInput, readInput } from '../words/input.ts'
import { type Argv, readArgvLayer } from './argv-layer.ts'
import { settingContext } from './cursor.ts'
import { type Database, readDatabase } from './database.ts'
import { DatabaseLayer } from './database-layer.ts'
import { Environment } from './environment.ts'
import { type FileInput, type Files, readFileLayer } from './file-layer.ts'
import { FileReader } from './files/read.ts'
import { nest } from './nesting.ts'
import { type Resolved, resolve } from './resolve.ts'
import type { Specs } from './setting.ts'
import { compileSpecs, type Selection } from './specs.ts'
import { Warnings } from './warnings.ts'

export type Definition = Pick<ConfigureRequest, 'specs' | 'files' | 'database' | 'dialect'> & Selection
export type Call = Omit<ConfigureRequest, 'specs'>
export type Answer = ({ ok: true } & Resolved) | Rejected

/** The files and the database, read. */
interface Sources {
  files: Files
  database: Database
  /** Why some of them could not be read. */
  failures: readonly Failure[]
  warnings: readonly ConfigWarning[]
}

/** A definition that is ready for any number of calls. */
export interface Config extends Sources {
  specs: Specs
  definition: Definition
}

const SELECTORS = ['variant', 'screen', 'windows', 'envPrefix', 'nested'] as const
const LAYERS = ['argv', 'record', 'env', 'file', 'database', 'default']

function readSources(specs: Specs, layers: FileInput & Pick<Call, 'database'>): Sources {
  const warnings = new Warnings()
  const reader = new FileReader(warnings)
  const files = readFileLayer(specs, layers, reader, warnings)
  const database = readDatabase(layers.database ?? [], reader)
  if (database instanceof Failure)
    return { files, database: [], failures: [...files.failures, database], warnings: warnings.list }
  return { files, database, failures: files.failures, warnings: warnings.list }
}

/** Compiles the specs and reads the files. A broken file is no refusal here: each call answers with its fault. */
export function prepareConfig(definition: Definition): Config {
  const specs = compileSpecs(definition.specs, definition)
  const { files, database } = definition
  return { specs, definition, ...readSources(specs, { files, database, allErrors: true }) }
}

/** The same config, with its files read in the former way of their formats. */
export function asFormerlyRead(config: Config): Config {
  const { files, database } = config.definition
  const sources = readSources(config.specs, { files, database, allErrors: true, isFormer: true })
  return { ...config, ...sources, warnings: [FORMER_READING, ...sources.warnings] }
}

/** By layer, and then by place. What is missing has no source, and comes last. */
function inOrderOfInput(failures: readonly Failure[], env: Call['env']): Failure[] {
  const variables = new Map(Object.keys(env ?? {}).map((name, place) => [name, place]))
  const ranked = failures.map((failure) => {
    const { layer, index, variable = '', line = 0 } = failure.facts.source ?? {}
    const rank = layer === undefined ? LAYERS.length : LAYERS.indexOf(layer)
    return { failure, rank, place: index ?? variables.get(variable) ?? 0, line }
  })
  ranked.sort((a, b) => a.rank - b.rank || a.place - b.place || a.line - b.line)
  return ranked.slice(0, MOST_FAULTS).map(({ failure }) => failure)
}

/** Resolves a call whose words are read already. Without `allErrors`, the first failure is the one to tell. */
export function resolveCall(
  config: Config,
  argv: Argv | undefined,
  call: Call,
  warnings: Warnings,
  context?: Context,
): Resolved | Failure[] {
  const { record, env, argvOnly, allErrors, explain } = call
  const early = [...(argv?.failures ?? []), ...(argvOnly ? [] : config.failures)]
  if (early.length > 0 && (!allErrors || early[0]?.code === 'help')) return early
  const database = DatabaseLayer.of(argvOnly ? [] : config.database, call.widget)
  if (database instanceof Failure) return [...early, database]
  const isUnread = argv?.isUnread || (!argvOnly && config.failures.some(({ code }) => code !== 'unknown-variable'))
  const lower = argvOnly ? undefined : { env: env && new Environment(env), files: config.files, database }
  const resolved = resolve(
    config.specs,
    { argv: argv?.layer, record, lower, context },
    { explain, allErrors, isExcused: (setting) => isUnread || argv?.attempted.has(setting) === true },
    warnings,
  )
  if (Array.isArray(resolved) || early.length > 0) {
    const late = Array.isArray(resolved) ? resolved.filter((failure) => !followsFrom(early, failure)) : []
    return allErrors ? inOrderOfInput([...early, ...late], env) : late
  }
  if (!config.definition.nested) return resolved
  for (const name of config.specs.splitNames) {
    const found = getOwn(resolved.sources, name)
    if (found === undefined) continue
    const { overrides: _, ...source } = found
    warnings.add(splitKey(name), source)
  }
  return { ...resolved, values: nest(resolved.values, config.specs) }
}

/** A value that could not be expanded does not convert either. */
function followsFrom(early: readonly Failure[], { facts: { source } }: Failure): boolean {
  const isSamePlace = ({ facts }: Failure): boolean =>
    facts.source?.layer === 'file' && facts.source.index === source?.index && facts.source.line === source?.line
  return source?.layer === 'file' && early.some(isSamePlace)
}

export function firstOf(outcome: Resolved | Failure[]): Outcome<Resolved> {
  return Array.isArray(outcome) ? (outcome[0] ?? TOO_COSTLY) : outcome
}

function run(config: Config, call: Call, context: Context): Resolved | Failure[] {
  const warnings = new Warnings(call.argvOnly ? [] : config.warnings)
  const { dialect = config.definition.dialect, allErrors } = call
  return resolveCall(
    config,
    readArgvLayer(config.specs, readInput(call, true), { dialect, allErrors, context }, warnings),
    call,
    warnings,
    context,
  )
}

function configFor(request: ConfigureRequest): Config {
  checkOneInput(request, true)
  const specs = compileSpecs(request.specs, request)
  return { specs, definition: request, ...readSources(specs, request.argvOnly ? {} : request) }
}

/** A prepared config is used as it is, unless the call has something that its specs or its files depend on. */
function adaptedTo(config: Config, call: Call): Config {
  const { definition } = config
  const files = [...(definition.files ?? []), ...(call.files ?? [])]
  const database = [...(definition.database ?? []), ...(call.database ?? [])]
  if (SELECTORS.some((field) => call[field] !== undefined))
    return configFor({ ...definition, ...call, files, database })
  const needsEnv = call.env !== undefined && files.some(({ expand }) => expand)
  if (!needsEnv && call.files === undefined && call.database === undefined) return config
  return { ...config, ...readSources(config.specs, call.argvOnly ? {} : { ...call, files, database }) }
}

function answerOf(config: Config, call: Call): Answer {
  const { allErrors, syntax } = call
  const context = settingContext(call.context)
  const outcome = run(config, call, context)
  const first = firstOf(outcome)
  if (!(first instanceof Failure)) return { ok: true, ...first }
  const error = errorFor(first, syntax, context.language)
  if (!allErrors || !Array.isArray(outcome)) return { ok: false, error }
  return { ok: false, error, errors: outcome.map((failure) => errorFor(failure, syntax, context.language)) }
}

/** One call on a prepared config. Its own files and database come after those of the definition. */
export function answerConfigure(config: Config, call: Call): Answer {
  return answerOf(adaptedTo(config, call), call)
}

/** The answer to a request that brings its own specs. */
export function answerRequest(request: ConfigureRequest): Answer {
  return answerOf(configFor(request), request)
}

/** Tk_ConfigureWidget: the values, or the first failure. */
export function configure(request: ConfigureRequest): Outcome<Resolved> {
  return firstOf(run(configFor(request), request, settingContext(request.context)))
}
