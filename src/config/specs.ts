import type { Fault } from '../../schemas/common.ts'
import type { Spec } from '../../schemas/config.ts'
import type { DisplayFields } from '../../schemas/values.ts'
import { KeywordIndex, withoutDashes } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, Faults, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { splitKey } from '../messages/config-warnings.ts'
import { compileType } from '../values/declaration.ts'
import { checkOwnFields } from '../values/own-fields.ts'
import type { Search } from '../values/pattern.ts'
import { type Display, displayOf } from '../values/value-type.ts'
import { defaultTextOf } from './convert.ts'
import { isSplitInDoubt, pathOf } from './nesting.ts'
import { type Conversion, conversionsOf, isMapping, type Key, type Setting, type Specs } from './setting.ts'
import { checkFields, followerWarning, isFollower, prefixOf, variableName } from './spec-rules.ts'

/** What specs are compiled for, beside themselves. */
export interface Selection extends DisplayFields {
  variant?: string
  envPrefix?: string
  nested?: boolean
}

function applies({ only, variants }: Spec, { screen, variant }: Selection): boolean {
  if (only !== undefined && (only === 'mono') !== (screen?.mono === true)) return false
  return variant === undefined || variants === undefined || variants.includes(variant)
}

function isKey(spelling: string): boolean {
  return spelling.startsWith('-')
}

class SpecCompiler implements Specs {
  readonly settings: Setting[] = []
  readonly keyList: Key[] = []
  readonly keys = new KeywordIndex<Key>()
  readonly names = new KeywordIndex<Setting>()
  readonly variables = new KeywordIndex<Setting[]>()
  readonly oldKeys = new Map<string, Key>()
  readonly oldNames = new Map<string, Setting>()
  readonly oldVariables = new Map<string, Setting>()
  readonly paths = new Map<string, readonly string[]>()
  readonly splitNames: string[] = []
  readonly warnings: Fault[] = []
  readonly envPrefix: string | undefined
  hasSecrets = false
  private readonly display: Display
  private readonly patterns = new Map<string, Search>()
  /** The setting that a follower joins; null if that one does not apply, or has a fault. */
  private open: Setting | null | undefined

  constructor(private readonly selection: Selection) {
    this.display = displayOf(selection)
    this.envPrefix = prefixOf(selection.envPrefix)
  }

  add(spec: Spec, index: number): void {
    const follows = isFollower(spec)
    if (follows && (this.open === undefined || spec.type === 'synonym')) {
      throw badDefinition(
        '/key',
        'a spec without a key must follow a spec with a key and a value type, or be "keyless"',
      )
    }
    if (!follows) this.open = spec.type === 'synonym' ? undefined : null
    checkFields(spec)
    if (follows && spec.keyless === undefined) this.warnings.push(followerWarning(index))
    if (!applies(spec, this.selection)) return
    if (follows) this.addFollower(spec, index)
    else {
      const key = spec.key === undefined ? undefined : this.addKey(spec, spec.key, index)
      if (spec.type === 'synonym') checkOwnFields(spec.type, { ...spec, choices: undefined })
      else this.addSetting(spec, index, key)
    }
  }

  private addKey(spec: Spec, text: string, index: number): Key {
    const key: Key = { spec, text, index, setting: undefined }
    const claim = (spelling: string): void => {
      if (!this.keys.add(spelling, key)) throw badDefinition('', `the key "${spelling}" is used twice`)
    }
    if (!this.keys.add(text, key)) throw badDefinition('/key', `the key "${text}" is used twice`)
    payToCompile((spec.aliases?.length ?? 0) * PRICES.compile.alias)
    checkItems('aliases', spec.aliases ?? [], claim)
    this.keyList.push(key)
    return key
  }

  private conversionOf(spec: Spec, index: number, key: string | undefined): Conversion {
    const name = spec.name ?? (spec.key === undefined ? spec.dbName : withoutDashes(spec.key))
    if (name === undefined || spec.type === 'synonym')
      throw badDefinition('/name', 'a spec without a key needs a "name"')
    if (this.names.exact(name) !== undefined) throw badDefinition('/name', `the name "${name}" is used twice`)
    const { display, patterns } = this
    const isOctal = /^-[^-]/.test(key ?? '')
    const type = compileType(spec.type, spec, { octal: isOctal, display, patterns })
    return { spec, name, type, isOctal, index }
  }

  private addSetting(spec: Spec, index: number, key: Key | undefined): void {
    const setting: Setting = {
      ...this.conversionOf(spec, index, spec.key),
      followers: [],
      variables: [],
      oldNames: spec.formerly?.filter((spelling) => !isKey(spelling)) ?? [],
      defaultText: undefined,
      isSecret: spec.secret === true,
    }
    if (key !== undefined) key.setting = setting
    this.open = setting
    this.settings.push(setting)
    this.names.add(setting.name, setting)
    const variable = spec.env ?? this.prefixed(setting.name)
    if (variable !== undefined) this.addVariable(variable, setting)
  }

  private addFollower(spec: Spec, index: number): void {
    const setting = this.open
    if (!setting) return
    const follower = this.conversionOf(spec, index, setting.spec.key)
    this.names.add(follower.name, setting)
    setting.followers.push(follower)
    setting.isSecret ||= spec.secret === true
  }

  private prefixed(name: string): string | undefined {
    return this.envPrefix === undefined ? undefined : this.envPrefix + variableName(name)
  }

  addVariable(name: string, setting: Setting): void {
    const sharers = this.variables.exact(name)
    if (sharers?.includes(setting)) return
    if (sharers !== undefined && this.envPrefix !== undefined) {
      throw badDefinition('/env', `"${sharers[0]?.name}" and "${setting.name}" would share the variable ${name}`)
    }
    if (sharers === undefined) this.variables.add(name, [setting])
    else sharers.push(setting)
    setting.variables.push({ name, isOld: false })
  }

  addPath({ name, index }: Conversion): void {
    this.paths.set(name, pathOf(this, name))
    if (!isSplitInDoubt(this, name)) return
    this.splitNames.push(name)
    this.warnings.push({ pointer: pointerTo('specs', index), message: splitKey(name).message })
  }

  /** What is no key may be a name or a variable, so it is taken for both. */
  addOldSpelling(old: string, setting: Setting): void {
    payToCompile(PRICES.compile.option)
    const { key } = setting.spec
    const taken = isKey(old)
      ? (this.keys.exact(old) ?? this.oldKeys.get(old))
      : (this.names.exact(old) ?? this.variables.exact(old) ?? this.oldNames.get(old))
    if (taken !== undefined) throw badDefinition('', `"${old}" is used twice`)
    if (isKey(old)) {
      const current = key === undefined ? undefined : this.keys.exact(key)
      if (current === undefined) throw badDefinition('', 'a "keyless" spec has no key for an old one to stand for')
      this.oldKeys.set(old, current)
      return
    }
    this.oldNames.set(old, setting)
    for (const name of [old, this.prefixed(old) ?? old]) {
      if (this.variables.exact(name) !== undefined || this.oldVariables.has(name)) continue
      this.oldVariables.set(name, setting)
      setting.variables.push({ name, isOld: true })
    }
  }
}

function linkSynonyms(specs: readonly Spec[], compiled: SpecCompiler, faults: Faults): void {
  const synonyms = compiled.keyList.filter(({ spec }) => spec.type === 'synonym')
  if (synonyms.length === 0) return
  const declared = new Set(specs.flatMap((spec) => (spec.type === 'synonym' ? [] : [spec.dbName, spec.key])))
  const byDbName = new Map(compiled.settings.toReversed().map((setting) => [setting.spec.dbName, setting]))
  const byKey = new Map(compiled.settings.map((setting) => [setting.spec.key, setting]))
  const link = (key: Key): void => {
    const { dbName, env } = key.spec
    if (dbName === undefined || !declared.has(dbName)) {
      const message = `the synonym "${key.text}" needs a "dbName" that is the dbName or key of another spec`
      throw badDefinition('/dbName', message)
    }
    key.setting = byDbName.get(dbName) ?? byKey.get(dbName)
    if (key.setting !== undefined && env !== undefined) compiled.addVariable(env, key.setting)
  }
  for (const key of synonyms) faults.check(() => link(key), 'specs', key.index)
}

/** A setting holds a secret if it shares a variable with one, or is a mapping above or a value below one. */
function spreadSecrecy(specs: SpecCompiler): void {
  specs.hasSecrets = specs.settings.some((setting) => setting.isSecret)
  if (!specs.hasSecrets) return
  const shared = new Set(
    specs.settings.flatMap((setting) => (setting.isSecret && setting.variables) || []).map(({ name }) => name),
  )
  for (const setting of specs.settings) setting.isSecret ||= setting.variables.some(({ name }) => shared.has(name))
  const holders: Setting[] = []
  for (const mapping of specs.settings.filter(isMapping)) {
    const below = specs.names.startingWith(`${mapping.name}.`).map(({ item }) => item)
    payToCompile(below.length * PRICES.config.node)
    if (mapping.isSecret) for (const setting of below) setting.isSecret = true
    else if (below.some((setting) => setting.isSecret)) holders.push(mapping)
  }
  for (const mapping of holders) mapping.isSecret = true
}

/** Checks the specs that apply and indexes them. A refusal lists every fault, with pointers below `/specs`. */
export function compileSpecs(specs: readonly Spec[], selection: Selection): Specs {
  const compiled = new SpecCompiler(selection)
  const faults = new Faults()
  faults.check(() => checkItems('specs', specs, (spec, index) => compiled.add(spec, index)))
  linkSynonyms(specs, compiled, faults)
  faults.check(() => spreadSecrecy(compiled), 'specs')
  for (const setting of compiled.settings) {
    const { spec, index } = setting
    setting.defaultText = faults.check(() => defaultTextOf(setting), 'specs', index, 'default')
    spec.formerly?.forEach((old, place) => {
      faults.check(() => compiled.addOldSpelling(old, setting), 'specs', index, 'formerly', place)
    })
    for (const each of selection.nested ? conversionsOf(setting) : []) {
      faults.check(() => compiled.addPath(each), 'specs', each.index, 'name')
    }
  }
  faults.throwIfAny()
  return compiled
}

/** Every variable that sets something, old ones too. */
export function variablesOf({ settings }: Specs): string[] {
  return [...new Set(settings.flatMap(({ variables }) => variables.map(({ name }) => name)))]
}
