import type { RecordPatch, StoredConfig } from '../../schemas/stored.ts'
import { getOwn } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { MOST_FAULTS, pointerTo, type Refusal, refusalOf } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { readInput } from '../words/input.ts'
import { unknownKey } from '../words/option-keys.ts'
import { type Argv, readArgvLayer } from './argv-layer.ts'
import { asFormerlyRead, type Config, firstOf, prepareConfig, resolveCall } from './configure.ts'
import { faultOfText, mayComeLater, piecesOf, textOfPieces } from './convert.ts'
import { candidateOf, DatabaseLayer } from './database-layer.ts'
import { formatOf } from './file-layer.ts'
import { candidatesFor, type Resolved, resolve, type Texts } from './resolve.ts'
import { conversionsOf, type Setting } from './setting.ts'
import { Warnings } from './warnings.ts'

export interface RecordAt {
  path: string
  /** Only what was set. */
  texts: Texts
}

function resolveAt(config: Config, { path, texts }: RecordAt): Outcome<Resolved> {
  return firstOf(resolveCall(config, undefined, { record: texts, widget: { path } }, new Warnings(config.warnings)))
}

function isReadAnew({ files }: Config['definition']): boolean {
  return files?.some((file) => formatOf(file).former !== undefined) === true
}

/** A record held when it was stored, so if it fails now, it needs the files as they were read then. */
export function resolveRecord(config: Config, record: RecordAt): Outcome<Resolved> {
  const resolved = resolveAt(config, record)
  if (!(resolved instanceof Failure) || !isReadAnew(config.definition)) return resolved
  const former = resolveAt(asFormerlyRead(config), record)
  return former instanceof Failure ? resolved : former
}

function asBadDefinition(failures: readonly Failure[]): Refusal {
  const faults = failures.map(({ message, facts }) => {
    const { layer, index } = facts.source ?? {}
    return { pointer: index === undefined ? '' : pointerTo(layer === 'file' ? 'files' : 'database', index), message }
  })
  return refusalOf('definition', faults)
}

/** The bad entries of the database that would win at some path. */
function* faultsOfDatabase({ files }: Config, everywhere: DatabaseLayer, setting: Setting): Generator<Failure> {
  const { dbName, dbClass, merge } = setting.spec
  if (files.layer.settings.has(setting) && !merge) return
  const taken = new Set<string>()
  for (const entry of everywhere.entries(dbName, dbClass)) {
    const { path, leaf, source, text } = entry
    const { pattern = '' } = source
    payToCompile(PRICES.config.conversion + (pattern.length + text.length) * PRICES.config.nameCharacter)
    const place = pattern.slice(0, pattern.length - leaf.word.length)
    const given = taken.has(place) ? undefined : candidateOf(setting, entry)?.given
    if (typeof given !== 'string') continue
    const failure = faultOfText(setting, given)
    if (failure !== undefined && !mayComeLater(setting, failure)) yield failure.with({ source })
    if (merge) continue
    if (path.length === 0 && leaf.isLoose) return
    taken.add(place)
  }
}

function faultsOfFiles({ specs, files }: Config): Failure[] {
  const trial = resolve(specs, { lower: { files } }, { allErrors: true, isExcused: () => true }, new Warnings())
  return Array.isArray(trial) ? trial : []
}

/** For a config that is stored already, and was checked by the rules of its day. Its records must go on resolving. */
export function loadConfig(definition: StoredConfig): Config {
  const config = prepareConfig(definition)
  if (!isReadAnew(definition) || isSound(config)) return config
  const former = asFormerlyRead(config)
  return isSound(former) ? former : config
}

function isSound(config: Config): boolean {
  return config.failures.length === 0 && faultsOfFiles(config).length === 0
}

/** A stored config has no person to tell, so a broken file, or a bad value at any path, is a bad definition. */
export function compileConfig(definition: StoredConfig): Config {
  const config = prepareConfig(definition)
  if (config.failures.length > 0) throw asBadDefinition(config.failures)
  const failures = faultsOfFiles(config)
  const everywhere = new DatabaseLayer(config.database)
  for (const setting of config.specs.settings) {
    for (const failure of faultsOfDatabase(config, everywhere, setting)) {
      if (failures.push(failure) >= MOST_FAULTS || failure.code === 'limit') throw asBadDefinition(failures)
    }
  }
  if (failures.length > 0) throw asBadDefinition(failures)
  return config
}

/** Why a stored record would not hold under a config; undefined if it would. */
export function misfitOf(config: Config, record: RecordAt): string | undefined {
  const { names, oldNames } = config.specs
  const orphan = Object.keys(record.texts).find((name) => names.exact(name) === undefined && !oldNames.has(name))
  if (orphan !== undefined) return `it sets "${orphan}", which no spec has`
  const resolved = resolveAt(config, record)
  return resolved instanceof Failure ? `${resolved.facts.name ?? 'it'}: ${resolved.message}` : undefined
}

/** A record keeps only its own part of a mapping that merges, so that the lower layers stay free to change. */
function ownPart(setting: Setting, { layer }: Argv, record: Texts): Outcome<string> {
  const pieces = piecesOf(setting, candidatesFor(setting, { argv: layer, record, lower: undefined }))
  return pieces instanceof Failure ? pieces : textOfPieces(setting, pieces)
}

/** The answer to a change of a record, and the texts to store. Old names are stored as the new. */
export function patchRecord(
  config: Config,
  { path, texts }: RecordAt,
  patch: RecordPatch,
): Outcome<{ resolved: Resolved; texts: Texts }> {
  const { specs, definition } = config
  const kept = new Map(Object.entries(texts))
  for (const [old, { name }] of specs.oldNames) {
    const text = kept.get(old)
    if (text !== undefined && !kept.has(name)) kept.set(name, text)
    kept.delete(old)
  }
  for (const name of patch.unset ?? []) {
    const key = specs.keys.exact(name) ?? specs.oldKeys.get(name)
    const setting = specs.names.exact(name) ?? specs.oldNames.get(name) ?? key?.setting
    if (setting === undefined) return unknownKey(specs.names, name)
    for (const each of conversionsOf(setting)) kept.delete(each.name)
  }
  const warnings = new Warnings(config.warnings)
  const argv = readArgvLayer(specs, readInput(patch, true), definition, warnings)
  const record = Object.fromEntries(kept)
  const resolved = firstOf(resolveCall(config, argv, { record, widget: { path }, explain: patch.explain }, warnings))
  if (resolved instanceof Failure) return resolved
  for (const setting of argv.layer.settings) {
    const part = setting.spec.merge ? ownPart(setting, argv, record) : undefined
    if (part instanceof Failure) return part
    if (part !== undefined) kept.set(setting.name, part)
    else for (const { name } of conversionsOf(setting)) kept.set(name, getOwn(resolved.record, name) ?? '')
  }
  return { resolved, texts: Object.fromEntries(kept) }
}
