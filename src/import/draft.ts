import type { Command, Operand } from '../../schemas/catalog.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Failure } from '../messages/failure.ts'
import { IMPORT_TOO_COSTLY } from '../messages/import.ts'
import { Changes } from './changes.ts'

/** What an option does, without what names it or relates it to others. */
export type Behaviour = Omit<TableEntry, 'key' | 'aliases' | 'name' | 'conflicts' | 'requires'>

export interface Spelling {
  keys: string[]
  behaviour: Behaviour
}

export interface DraftOption extends Spelling {
  /** Only where the source names it apart from its keys. */
  name?: string
  /** Keys that store under the same name in another way, as `--no-color` does. */
  variants?: Spelling[]
  /** Keys of other options, or names of operands. One that has a default is never lacking. */
  conflicts?: string[]
  requires?: string[]
}

/** A string is the key of an option or the name of an operand, and holds if that was given. */
export type Condition =
  | string
  /** It was given, or has a default. */
  | { valued: string }
  /** It was given, or its variable was. This may only excuse a rule: without a value, the whole rule holds. */
  | { supplied: string }
  | { subject: string; equals: string }
  | { not: Condition }
  | { join: 'all' | 'any' | 'atMostOne'; parts: Condition[] }

export interface DraftRule {
  /** The option or group that declared it. */
  owner: string
  /** The rule is judged only if this holds. */
  when?: Condition
  holds: Condition
  message: string
}

/** A command as its source has it: names may clash, and parts may contradict each other. `settle` mends that. */
export class Draft {
  aliases: string[] = []
  /** `flags` are those that hold here, whether it declares them or not. */
  fields: Pick<
    Command,
    'summary' | 'hidden' | 'deprecated' | 'dialect' | 'flags' | 'runs' | 'defaultCommand' | 'translations'
  > = {}
  options: DraftOption[] = []
  operands: Operand[] = []
  rules: DraftRule[] = []
  commands: Draft[] = []
  readonly changes = new Changes()

  constructor(public name: string) {
    payForParts(1)
  }
}

/** Ends an import from any depth of a reader. `importCatalog` returns its failure. */
export class Stop extends Error {
  constructor(readonly failure: Failure) {
    super(failure.code)
  }
}

export function pay(units: number): void {
  if (!afford(units)) throw new Stop(IMPORT_TOO_COSTLY)
}

export function payForParts(count: number): void {
  pay(count * PRICES.import.part)
}

/** For text that may be read or copied many times over. */
export function payForText(text: string): void {
  pay(text.length * PRICES.text.argumentCharacter)
}

/** An option that takes the words up to the next option, and keeps those of every use. */
export const SEVERAL_WORDS = { type: 'genfunc', multiple: true, flatten: true } as const

export function anyOperands(): Operand {
  return { name: 'operands', type: 'string', optional: true, multiple: true }
}

/** The one line that a summary or the help of a value should be. */
export function oneLine(text: string | undefined): string | undefined {
  payForText(text ?? '')
  return text?.replace(/\s{2,}|[^\S ]/g, ' ').trim() || undefined
}
