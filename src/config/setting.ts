import type { Fault } from '../../schemas/common.ts'
import type { Spec } from '../../schemas/config.ts'
import type { KeywordIndex } from '../core/keyword-index.ts'
import type { ValueType } from '../values/value-type.ts'

/** A name in `values`, with the type that makes its value. */
export interface Conversion {
  readonly spec: Spec
  readonly name: string
  readonly type: ValueType
  /** Its key has one dash, so that `010` is eight unless a declaration says otherwise. */
  readonly isOctal: boolean
  /** The place of its spec in `specs`. */
  readonly index: number
}

/** What a layer can set. */
export interface Setting extends Conversion {
  /** The specs after it that have no layers of their own, and convert its text again. */
  readonly followers: Conversion[]
  /** The variables that set it, the strongest first: its own, its synonyms', and its old ones. */
  readonly variables: { name: string; isOld: boolean }[]
  readonly oldNames: readonly string[]
  /** Its default as text, whichever way it was declared. */
  defaultText: string | undefined
  isSecret: boolean
}

/** A key of `argv`. A synonym whose setting does not apply has none. */
export interface Key {
  readonly spec: Spec
  readonly text: string
  readonly index: number
  setting: Setting | undefined
}

/** The specs that apply, checked and indexed. Old spellings are kept apart, so that they are never suggested. */
export interface Specs {
  readonly settings: readonly Setting[]
  readonly keyList: readonly Key[]
  readonly keys: KeywordIndex<Key>
  /** The name of a follower leads to the setting that it follows. */
  readonly names: KeywordIndex<Setting>
  readonly variables: KeywordIndex<Setting[]>
  readonly oldKeys: ReadonlyMap<string, Key>
  readonly oldNames: ReadonlyMap<string, Setting>
  readonly oldVariables: ReadonlyMap<string, Setting>
  /** The start of every variable that is meant for these specs. */
  readonly envPrefix: string | undefined
  readonly hasSecrets: boolean
  /** With `nested`, the keys that lead to each value. */
  readonly paths: ReadonlyMap<string, readonly string[]>
  /** The names whose paths may part what was meant as one key. */
  readonly splitNames: readonly string[]
  /** What compiles but cannot be meant. */
  readonly warnings: readonly Fault[]
}

export function conversionsOf(setting: Setting): readonly Conversion[] {
  return [setting, ...setting.followers]
}

/** The variable to tell a person of. */
export function variableOf({ variables: [first] }: Setting): string | undefined {
  return first?.isOld ? undefined : first?.name
}

export function isMapping({ spec }: Conversion): boolean {
  return spec.type === 'dict' || spec.type === 'object'
}

/** `a.b.c` lies in `a` and in `a.b`. */
export function* sectionsOf(name: string, from = 0): Generator<string> {
  for (let dot = name.indexOf('.', from); dot >= 0; dot = name.indexOf('.', dot + 1)) yield name.slice(0, dot)
}
