import type { ConfigureRequest, ConfigWarning } from '../../schemas/config.ts'
import type { StoredConfig } from '../../schemas/stored.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { checkOneInput, readInput } from '../words/input.ts'
import { readArgvLayer } from './argv-layer.ts'
import { type Database, readDatabase } from './database.ts'
import { DatabaseLayer } from './database-layer.ts'
import { readFileLayer } from './file-layer.ts'
import type { Offers } from './offer.ts'
import { type Resolved, resolve } from './resolve.ts'
import { compileSpecs, type Specs } from './specs.ts'

/** Specs with their files and database read. */
export interface Config {
  specs: Specs
  files: Offers
  database: Database
  warnings: readonly ConfigWarning[]
}

export function readConfig(specs: Specs, definition: Omit<StoredConfig, 'specs'>): Outcome<Config> {
  const warnings: ConfigWarning[] = []
  const files = readFileLayer(specs, definition.files ?? [], warnings)
  const database = readDatabase(definition.database ?? [], warnings)
  if (files instanceof Failure) return files
  return database instanceof Failure ? database : { specs, files, database, warnings }
}

/** Tk_ConfigureWidget. */
export function configure(request: ConfigureRequest): Outcome<Resolved> {
  checkOneInput(request, true)
  const { record, env, explain, argvOnly } = request
  const specs = compileSpecs(request.specs, request)
  const config = readConfig(specs, argvOnly ? {} : request)
  const argv = readArgvLayer(specs, readInput(request, true))
  if (argv instanceof Failure) return argv
  if (config instanceof Failure) return config
  const database = DatabaseLayer.of(config.database, request.widget)
  if (database instanceof Failure) return database
  const lower = argvOnly ? undefined : { env, files: config.files, database }
  return resolve(specs, { argv, record, lower, warnings: config.warnings }, { explain })
}
