import type { Json, Result } from '../../schemas/common.ts'
import type { ConfigureAnswer, ConfigWarning, ValueSource } from '../../schemas/config.ts'
import { getOwn, setOwn } from '../core/json.ts'
import { affordJson } from '../core/work.ts'
import { settingRequired } from '../messages/config.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { canonicalText } from '../values/declaration.ts'
import type { DatabaseLayer } from './database-layer.ts'
import { warnOfUnknown } from './file-layer.ts'
import type { Offer, Offers } from './offer.ts'
import { convertSetting, type Group, type Setting, type Specs } from './specs.ts'

export type Texts = Readonly<Record<string, string>>
export type Resolved = Required<Result<ConfigureAnswer>>

/** The layers below the record. */
export interface LowerLayers {
  env?: Texts
  files?: Offers
  database?: DatabaseLayer
}

export interface Layers {
  argv?: Offers
  record?: Texts
  /** Undefined for `argvOnly`. */
  lower: LowerLayers | undefined
  warnings?: readonly ConfigWarning[]
}

function strongest(offers: Offers | undefined, group: Group, most: number): Offer[] {
  return offers?.get(group)?.slice(-most).reverse() ?? []
}

function lowerOffers(group: Group, lower: LowerLayers, most: number): Offer[] {
  const { env: variable, dbName, dbClass, default: fallback, dontSetDefault } = group.spec
  const text = variable === undefined ? undefined : getOwn(lower.env, variable)
  return [
    ...(text ? [{ text, source: { layer: 'env', variable } }] : []),
    ...strongest(lower.files, group, most),
    ...((dbName === undefined ? undefined : lower.database?.offers(dbName, dbClass, most)) ?? []),
    ...(fallback === undefined || dontSetDefault ? [] : [{ text: fallback, source: { layer: 'default' } }]),
  ]
}

/** What the layers have for a setting, the winner first. Of each layer it takes up to `most`. */
function offersFor({ name, group }: Setting, layers: Layers, most: number): Offer[] {
  // A record has a text for each setting of a group, because printing one may lose what another needs.
  const recorded = getOwn(layers.record, name) ?? getOwn(layers.record, group.settings[0]?.name ?? name)
  return [
    ...strongest(layers.argv, group, most),
    ...(recorded === undefined ? [] : [{ text: recorded, source: { layer: 'record' } }]),
    ...(layers.lower === undefined ? [] : lowerOffers(group, layers.lower, most)),
  ]
}

export interface Settled {
  value: Json
  text: string
  source: ValueSource
}

/** The value of one setting; undefined if no layer has any. */
export function settle(setting: Setting, layers: Layers, explain = false): Outcome<Settled> | undefined {
  const [winner, ...losers] = offersFor(setting, layers, explain ? Number.POSITIVE_INFINITY : 1)
  if (winner === undefined) return undefined
  if (!affordJson(winner) || (explain && !losers.every(affordJson))) return TOO_COSTLY
  const value = winner.failure ?? convertSetting(setting, winner.text)
  if (value instanceof Failure) return value.with({ source: winner.source })
  const shown = ({ text, source }: Offer): ValueSource & { text?: string } =>
    setting.group.isSecret ? source : { ...source, text }
  const source = explain ? { ...winner.source, overrides: losers.map(shown) } : winner.source
  return { value, text: canonicalText(setting.type, value, winner.text), source }
}

function missing({ name, group }: Setting): Failure {
  return settingRequired({ name, word: group.key, variable: group.spec.env })
}

export function resolve(
  specs: Specs,
  layers: Layers,
  options: { explain?: boolean; isPartial?: boolean },
): Outcome<Resolved> {
  const warnings = [...(layers.warnings ?? [])]
  const resolved: Resolved = { values: {}, record: {}, specified: [], sources: {}, warnings }
  let unset: Setting | undefined
  for (const setting of specs.groups.flatMap((group) => group.settings)) {
    const settled = settle(setting, layers, options.explain)
    if (settled instanceof Failure) return settled
    if (settled === undefined) {
      if (setting.spec.required && !options.isPartial) unset ??= setting
      continue
    }
    setOwn(resolved.values, setting.name, settled.value)
    setOwn(resolved.record, setting.name, settled.text)
    setOwn(resolved.sources, setting.name, settled.source)
  }
  if (unset !== undefined) return missing(unset)
  for (const group of layers.argv?.keys() ?? []) for (const { name } of group.settings) resolved.specified.push(name)
  for (const name of Object.keys(layers.record ?? {})) {
    if (specs.names.exact(name) === undefined) warnOfUnknown(warnings, specs.names, name, { layer: 'record' })
  }
  return resolved
}
