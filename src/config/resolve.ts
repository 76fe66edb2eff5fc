import type { Result } from '../../schemas/common.ts'
import type { ConfigureAnswer, ValueSource } from '../../schemas/config.ts'
import { getOwn, setOwn } from '../core/json.ts'
import { MOST_FAULTS } from '../core/refusal.ts'
import { affordJson } from '../core/work.ts'
import { settingRequired } from '../messages/config.ts'
import { oldName } from '../messages/config-warnings.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Context } from '../values/context.ts'
import type { Candidate, Layer } from './candidate.ts'
import { type Converted, convertPieces, mayComeLater, piecesOf, rawOf, targetOf } from './convert.ts'
import type { DatabaseLayer } from './database-layer.ts'
import type { Environment, Texts } from './environment.ts'
import type { Files } from './file-layer.ts'
import { isUnsetVariable } from './leniency.ts'
import { writeRaw } from './raw.ts'
import { type Conversion, conversionsOf, type Setting, type Specs, variableOf } from './setting.ts'
import type { Warnings } from './warnings.ts'

export type { Texts }
export type Resolved = Required<Omit<Result<ConfigureAnswer>, 'errors'>>

/** The layers below the record. */
export interface LowerLayers {
  env?: Environment
  files?: Files
  database?: DatabaseLayer
}

export interface Layers {
  argv?: Layer
  record?: Texts
  /** Undefined for `argvOnly`. */
  lower: LowerLayers | undefined
  /** Undefined for a stored record, which must read the same for every caller. */
  context?: Context
}

export interface Settled extends Converted {
  source: ValueSource
}

export interface ResolveOptions {
  explain?: boolean
  allErrors?: boolean
  /** Whether a higher layer, which is not at hand or could not be read, may give what a setting lacks. */
  isExcused?(setting: Setting): boolean
}

function* variablesFor(setting: Setting, { env, files }: LowerLayers): Generator<Candidate> {
  for (const { name: variable } of setting.variables) {
    const given = env?.get(variable)
    if (given === undefined || isUnsetVariable(setting.spec, given)) continue
    yield { given, source: { layer: 'env', variable }, isSecret: files?.secretVariables.has(variable) }
  }
}

/** What the layers have for a setting, the strongest first. */
export function* candidatesFor(setting: Setting, { argv, record, lower }: Layers): Generator<Candidate> {
  if (argv !== undefined) yield* argv.of(setting)
  for (const name of record === undefined ? [] : [setting.name, ...setting.oldNames]) {
    const given = getOwn(record, name)
    if (given !== undefined) yield { given, source: { layer: 'record' } }
  }
  if (lower === undefined) return
  if (lower.env !== undefined) yield* variablesFor(setting, lower)
  if (lower.files !== undefined) yield* lower.files.layer.of(setting)
  if (lower.database !== undefined) yield* lower.database.of(setting)
  const { defaultText, spec } = setting
  if (defaultText !== undefined && !spec.dontSetDefault) yield { given: defaultText, source: { layer: 'default' } }
}

function overridden(setting: Setting, candidate: Candidate): Outcome<ValueSource & { text?: string }> {
  const raw = setting.isSecret || candidate.isSecret ? undefined : rawOf(setting, setting, candidate)
  const text = raw === undefined ? undefined : raw instanceof Failure ? '' : writeRaw(targetOf(setting), raw)
  const shown = text === undefined ? candidate.source : { ...candidate.source, text }
  return affordJson(shown) ? shown : TOO_COSTLY
}

/** A record has a text for each follower too, because printing the setting's own may lose what the follower needs. */
function candidatesOf(setting: Setting, conversion: Conversion, layers: Layers): Generator<Candidate> {
  const given = conversion === setting ? undefined : getOwn(layers.record, conversion.name)
  return candidatesFor(setting, given === undefined ? layers : { ...layers, record: { [setting.name]: given } })
}

/** The value of a setting, or of one of its followers; undefined if no layer has any. */
export function settle(
  setting: Setting,
  conversion: Conversion,
  layers: Layers,
  explain = false,
  warnings?: Warnings,
): Outcome<Settled> | undefined {
  const pieces = piecesOf(
    setting,
    candidatesOf(setting, conversion, layers),
    conversion === setting ? warnings : undefined,
  )
  if (pieces instanceof Failure) return pieces
  const winner = pieces.at(-1)?.candidate
  if (winner === undefined) return undefined
  const converted = convertPieces(setting, conversion, pieces, layers.context, warnings)
  if (converted instanceof Failure) return converted
  if (!explain) return { ...converted, source: winner.source }
  const [, ...losers] = candidatesOf(setting, conversion, layers)
  const overrides = mapAll(losers, (loser) => overridden(setting, loser))
  return overrides instanceof Failure ? overrides : { ...converted, source: { ...winner.source, overrides } }
}

function missing(setting: Setting, { name }: Conversion): Failure {
  const ways = [setting.spec.key ?? [], variableOf(setting) ?? []].flat()
  return settingRequired({ name, ways, word: ways[0] ?? name })
}

function warnOfNames(specs: Specs, { record = {}, lower }: Layers, warnings: Warnings): void {
  for (const name of Object.keys(record)) {
    const renamed = specs.oldNames.get(name)
    if (renamed !== undefined) warnings.add(oldName(name, renamed.name), { layer: 'record' })
    else if (specs.names.exact(name) === undefined) warnings.addUnknown(specs.names, name, { layer: 'record' })
  }
  const { envPrefix, oldVariables, variables } = specs
  if (!envPrefix && oldVariables.size === 0) return
  for (const [variable, text] of Object.entries(lower?.env?.texts ?? {})) {
    const renamed = oldVariables.get(variable)
    const source = { layer: 'env', variable }
    if (renamed !== undefined) {
      if (text !== '' || renamed.spec.allowEmpty)
        warnings.add(oldName(variable, variableOf(renamed) ?? renamed.name), source)
    } else if (envPrefix && variable.startsWith(envPrefix) && variables.exact(variable) === undefined) {
      if (!lower?.files?.usedVariables.has(variable)) warnings.addUnknown(variables, variable, source)
    }
  }
}

/** Gives the failures instead if there are any: the bad values, and then what is missing. */
export function resolve(
  specs: Specs,
  layers: Layers,
  options: ResolveOptions,
  warnings: Warnings,
): Resolved | Failure[] {
  const resolved: Resolved = { values: {}, record: {}, specified: [], sources: {}, warnings: warnings.list }
  const failures: Failure[] = []
  const lacking: Failure[] = []
  for (const setting of specs.settings) {
    for (const conversion of conversionsOf(setting)) {
      const { name, spec } = conversion
      const settled = settle(setting, conversion, layers, options.explain, warnings)
      if (settled instanceof Failure) {
        if (mayComeLater(setting, settled) && options.isExcused?.(setting)) break
        if (failures.push(settled) === MOST_FAULTS || !options.allErrors || settled.code === 'limit') return failures
        break
      }
      if (settled !== undefined) {
        setOwn(resolved.values, name, settled.value)
        setOwn(resolved.record, name, settled.text)
        setOwn(resolved.sources, name, settled.source)
      } else if (spec.required && !options.isExcused?.(setting)) lacking.push(missing(setting, conversion))
    }
  }
  if (failures.length + lacking.length > 0) return [...failures, ...lacking]
  for (const setting of layers.argv?.settings ?? [])
    for (const { name } of conversionsOf(setting)) resolved.specified.push(name)
  warnOfNames(specs, layers, warnings)
  return resolved
}
