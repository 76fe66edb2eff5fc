import type { RecordPatch, StoredConfig } from '../../schemas/stored.ts'
import { getOwn } from '../core/json.ts'
import { badDefinition, pointerTo, type Refusal } from '../core/refusal.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { readInput } from '../words/input.ts'
import { unknownKey } from '../words/option-keys.ts'
import { readArgvLayer } from './argv-layer.ts'
import { type Config, readConfig } from './configure.ts'
import { DatabaseLayer } from './database-layer.ts'
import type { Offers } from './offer.ts'
import { type Resolved, resolve, type Texts } from './resolve.ts'
import { compileSpecs } from './specs.ts'

export interface RecordAt {
  path: string
  /** Only what was set. */
  texts: Texts
}

export function resolveRecord(
  config: Config,
  { path, texts }: RecordAt,
  options: { argv?: Offers; explain?: boolean; isPartial?: boolean } = {},
): Outcome<Resolved> {
  const { specs, files, warnings } = config
  const database = DatabaseLayer.of(config.database, { path })
  if (database instanceof Failure) return database
  return resolve(specs, { argv: options.argv, record: texts, lower: { files, database }, warnings }, options)
}

function asBadDefinition({ message, facts }: Failure): Refusal {
  const { layer, index } = facts.source ?? {}
  return badDefinition(index === undefined ? '' : pointerTo(layer === 'file' ? 'files' : 'database', index), message)
}

/** A stored config has no person to tell, so a broken file or a bad value in it is a bad definition. */
export function compileConfig(definition: StoredConfig): Config {
  const config = readConfig(compileSpecs(definition.specs, {}), definition)
  if (config instanceof Failure) throw asBadDefinition(config)
  const trial = resolveRecord(config, { path: 'app', texts: {} }, { isPartial: true })
  if (trial instanceof Failure) throw asBadDefinition(trial)
  return config
}

/** Why a stored record would not hold under a config; undefined if it would. */
export function misfitOf(config: Config, record: RecordAt): string | undefined {
  const orphan = Object.keys(record.texts).find((name) => config.specs.names.exact(name) === undefined)
  if (orphan !== undefined) return `it sets "${orphan}", which no spec has`
  const resolved = resolveRecord(config, record)
  return resolved instanceof Failure ? `${resolved.facts.name ?? 'it'}: ${resolved.message}` : undefined
}

/** The answer to a change of a record, and the texts to store. */
export function patchRecord(
  config: Config,
  record: RecordAt,
  patch: RecordPatch,
): Outcome<{ resolved: Resolved; texts: Texts }> {
  const { names, keys } = config.specs
  const kept = new Map(Object.entries(record.texts))
  for (const name of patch.unset ?? []) {
    const group = names.exact(name)?.group ?? keys.exact(name)?.group
    if (group === undefined) return unknownKey(names, name)
    for (const setting of group.settings) kept.delete(setting.name)
  }
  const argv = readArgvLayer(config.specs, readInput(patch, true))
  if (argv instanceof Failure) return argv
  const resolved = resolveRecord(
    config,
    { path: record.path, texts: Object.fromEntries(kept) },
    { argv, explain: patch.explain },
  )
  if (resolved instanceof Failure) return resolved
  for (const name of resolved.specified) kept.set(name, getOwn(resolved.record, name) ?? '')
  return { resolved, texts: Object.fromEntries(kept) }
}
