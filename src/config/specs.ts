import type { Json } from '../../schemas/common.ts'
import type { Spec } from '../../schemas/config.ts'
import type { DisplayFields } from '../../schemas/values.ts'
import { KeywordIndex, withoutDashes } from '../core/keyword-index.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, pointerTo } from '../core/refusal.ts'
import { afford, affordJson } from '../core/work.ts'
import { badSecret } from '../messages/config.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { AUTHORED } from '../messages/values.ts'
import type { Cursor } from '../values/cursor.ts'
import { compileType } from '../values/declaration.ts'
import type { Search } from '../values/pattern.ts'
import { type Display, displayOf, type ValueType } from '../values/value-type.ts'

/** One named value. A group has one for its spec with a key, and one for each keyless spec after it. */
export interface Setting {
  readonly spec: Spec
  readonly name: string
  readonly type: ValueType
  readonly group: Group
}

/** Settings that are all converted from one text. */
export interface Group {
  readonly spec: Spec
  readonly key: string
  readonly settings: Setting[]
  isSecret: boolean
}

/** A key of `argv`. A synonym whose setting does not apply has no group. */
export interface Key {
  readonly spec: Spec
  readonly text: string
  group: Group | undefined
}

export interface Specs {
  readonly groups: readonly Group[]
  readonly keyList: readonly Key[]
  readonly keys: KeywordIndex<Key>
  readonly names: KeywordIndex<Setting>
  readonly variables: KeywordIndex<Group[]>
}

export interface Selection extends DisplayFields {
  variant?: string
}

function applies({ only, variants }: Spec, { screen, variant }: Selection): boolean {
  if (only !== undefined && (only === 'mono') !== (screen?.mono === true)) return false
  return variant === undefined || variants === undefined || variants.includes(variant)
}

/** Converts text for a setting. The failure of a secret says nothing of its text. */
export function convertSetting({ type, name, group }: Setting, text: string, cursor?: Cursor): Json | Failure {
  if (!afford(PRICES.config.conversion) || !affordJson(text)) return TOO_COSTLY
  const value = type.parse(text, cursor)
  if (!(value instanceof Failure)) return value
  const { expected = type.expected } = value.facts
  if (!group.isSecret) return value.with({ name, expected, word: text, span: undefined })
  const failure = value.reason === AUTHORED ? value : badSecret({ name, expected }).as(value.code)
  return failure.with({ name, expected, word: '' })
}

class SpecCompiler implements Specs {
  readonly groups: Group[] = []
  readonly keyList: Key[] = []
  readonly keys = new KeywordIndex<Key>()
  readonly names = new KeywordIndex<Setting>()
  readonly variables = new KeywordIndex<Group[]>()
  private readonly display: Display
  private readonly patterns = new Map<string, Search>()
  /** The group that a keyless spec joins; null if that group does not apply. */
  private open: Group | null | undefined

  constructor(private readonly selection: Selection) {
    this.display = displayOf(selection)
  }

  add(spec: Spec): void {
    const { key } = spec
    if (key === undefined && (this.open === undefined || spec.type === 'synonym')) {
      throw badDefinition('/key', 'a spec without a key must follow a spec with a key and a value type')
    }
    if (key === undefined && spec.env !== undefined) {
      throw badDefinition('/key', 'a spec with "env" needs a key; without one it takes the text of the spec before it')
    }
    if (key !== undefined) this.open = spec.type === 'synonym' ? undefined : null
    if (!applies(spec, this.selection)) return
    if (key !== undefined) this.addKey(spec, key)
    if (this.open && spec.type !== 'synonym') {
      const name = spec.name ?? (key === undefined ? spec.dbName : withoutDashes(key))
      if (name === undefined) throw badDefinition('/name', 'a spec without a key needs a "name"')
      const octal = /^-[^-]/.test(this.open.key)
      this.addSetting({
        spec,
        name,
        type: compileType(spec.type, spec, { octal, display: this.display, patterns: this.patterns }),
        group: this.open,
      })
    }
  }

  private addKey(spec: Spec, text: string): void {
    const group = spec.type === 'synonym' ? undefined : { spec, key: text, settings: [], isSecret: false }
    const key = { spec, text, group }
    if (!this.keys.add(text, key)) throw badDefinition('/key', `the key "${text}" is used twice`)
    this.keyList.push(key)
    if (group === undefined) return
    this.open = group
    this.groups.push(group)
    if (spec.env !== undefined && !this.variables.add(spec.env, [group])) this.variables.exact(spec.env)?.push(group)
  }

  private addSetting(setting: Setting): void {
    if (!this.names.add(setting.name, setting)) throw badDefinition('/name', `the name "${setting.name}" is used twice`)
    setting.group.settings.push(setting)
    setting.group.isSecret ||= setting.spec.secret === true
  }
}

function linkSynonyms(specs: readonly Spec[], compiled: Specs): void {
  const targets = specs.filter((spec) => spec.type !== 'synonym')
  const declared = new Set(targets.flatMap((spec) => [spec.dbName, spec.key]))
  const byDbName = new Map(compiled.groups.toReversed().map((group) => [group.spec.dbName, group]))
  const byKey = new Map(compiled.groups.map((group) => [group.key, group]))
  for (const key of compiled.keyList) {
    const { type, dbName } = key.spec
    if (type !== 'synonym') continue
    if (dbName === undefined || !declared.has(dbName)) {
      const pointer = pointerTo('specs', specs.indexOf(key.spec), 'dbName')
      throw badDefinition(
        pointer,
        `the synonym "${key.text}" needs a "dbName" that is the dbName or key of another spec`,
      )
    }
    key.group = byDbName.get(dbName) ?? byKey.get(dbName)
  }
}

function checkDefaults(specs: readonly Spec[], { groups }: Specs): void {
  for (const { spec, settings } of groups) {
    if (spec.default === undefined || spec.dontSetDefault) continue
    for (const setting of settings) {
      const value = convertSetting(setting, spec.default)
      if (!(value instanceof Failure)) continue
      throw badDefinition(
        pointerTo('specs', specs.indexOf(spec), 'default'),
        `the default does not convert: ${value.message}`,
      )
    }
  }
}

/** Checks the specs that apply and indexes them. A refusal points below `/specs`. */
export function compileSpecs(specs: readonly Spec[], selection: Selection): Specs {
  const compiled = new SpecCompiler(selection)
  checkItems('specs', specs, (spec) => compiled.add(spec))
  const secretVariables = new Set(compiled.groups.flatMap(({ isSecret, spec }) => (isSecret && spec.env) || []))
  for (const group of compiled.groups) group.isSecret ||= secretVariables.has(group.spec.env ?? '')
  linkSynonyms(specs, compiled)
  checkDefaults(specs, compiled)
  return compiled
}
