import { grammarOf } from '../../../src/commands/grammar.ts'
import type { Command, Grammar, Operand } from '../../../src/commands/model.ts'
import { keysOf } from '../../../src/table/keys.ts'
import type { Option } from '../../../src/table/model.ts'
import type { ValueType } from '../../../src/values/value-type.ts'

/**
 * All that a completion script knows of a catalog, as lists of words under names. A state is the number of a command.
 *
 * - `command STATE WORD`: the state that the word leads to.
 * - `default STATE`: the state that takes a word that names no command.
 * - `key STATE WORD`: how many words follow it (`rest` for all), and the offer for them.
 * - `operand STATE N`: the offer for the Nth operand. N is `more` for all after the last, and `dashes` for those after `--`.
 * - `commands STATE`, `keys STATE`, `offer N`: `file`, `directory` or `words`, and then each word with its help.
 */
export type Rules = Map<string, string[]>

type Offered = [word: string, help: string | undefined]

/** No shell can offer a word with a line end or a tab in it. */
const CONTROL = /\p{Cc}/u

function offerOf(items: readonly Offered[], completes = 'words'): string[] {
  const sound = items.filter(([word]) => word !== '' && !CONTROL.test(word))
  return [completes, ...sound.flatMap(([word, help = '']) => [word, help.replace(/\p{Cc}.*/su, '')])]
}

function wordCountOf({ action, entry, dialect }: Option): string {
  if (action === 'rest') return 'rest'
  if (action === 'value') return String(entry.attached || entry.implied !== undefined ? 0 : (entry.count ?? 1))
  if (action === 'genfunc') return String(entry.minCount ?? 0)
  if (action === 'optionNameValue') return '2'
  return action === 'optionValue' || (action === 'flag' && dialect.name === 'pairs') ? '1' : '0'
}

class RuleMaker {
  readonly rules: Rules = new Map()
  private readonly offers = new Map<string, string>()
  private states = 0

  /** Gives the state of the command. */
  add(command: Command): string {
    const state = String(this.states++)
    const grammar = grammarOf(command)
    const shown: Offered[] = []
    for (const child of grammar.subcommands?.list ?? []) {
      const { aliases = [], hidden, summary } = child.definition
      const next = this.add(child)
      for (const name of [child.name, ...aliases]) this.set(`command ${state} ${name}`, [next])
      if (child === grammar.subcommands?.fallback) this.set(`default ${state}`, [next])
      if (!hidden) shown.push([child.name, summary])
    }
    if (shown.length > 0) this.set(`commands ${state}`, offerOf(shown))
    this.addKeys(state, grammar)
    this.addOperands(state, grammar)
    return state
  }

  private addKeys(state: string, { table, template }: Grammar): void {
    const shown: Offered[] = []
    for (const option of [...table.options, ...table.builtIns]) {
      // An option of a group above is taken here only if it is inherited.
      for (const key of keysOf(option).filter((each) => table.keys.exact(each) === option)) {
        const takesValue = option.action === 'value' || option.action === 'func' || option.action === 'genfunc'
        this.set(`key ${state} ${key}`, [
          wordCountOf(option),
          this.offer(takesValue ? option.type : undefined, option.entry),
        ])
        if (!option.entry.hidden) shown.push([key, option.entry.help])
      }
    }
    for (const { name, types } of template?.fields ?? []) {
      this.set(`key ${state} ${name}`, [String(types.length), this.offer(types[0], {})])
      shown.push([name, undefined])
    }
    this.set(`keys ${state}`, offerOf(shown))
  }

  private addOperands(state: string, { operands }: Grammar): void {
    const offerFor = ({ type, definition }: Operand): string[] => [this.offer(type, definition)]
    const afterDashes = operands.find(({ definition }) => definition.afterDashes)
    if (afterDashes !== undefined) this.set(`operand ${state} dashes`, offerFor(afterDashes))
    for (const [place, operand] of operands.filter(({ definition }) => !definition.afterDashes).entries()) {
      const takesAll = operand.definition.multiple || operand.definition.rest
      this.set(`operand ${state} ${takesAll ? 'more' : place}`, offerFor(operand))
      if (takesAll) break
    }
  }

  private offer(type: ValueType | undefined, hints: { suggestions?: string[]; completes?: string }): string {
    const words = new Set([...(hints.suggestions ?? []), ...(type?.choices ?? [])])
    const offer = offerOf(
      [...words].map((word) => [word, undefined]),
      hints.completes,
    )
    const text = JSON.stringify(offer)
    const name = this.offers.get(text) ?? `offer ${this.offers.size}`
    this.offers.set(text, name)
    this.set(name, offer)
    return name
  }

  private set(name: string, words: string[]): void {
    if (!CONTROL.test(name)) this.rules.set(name, words)
  }
}

export function rulesFor(program: Command): Rules {
  const maker = new RuleMaker()
  maker.add(program)
  return maker.rules
}

/** A name for the functions of one program, which no other program's has. */
export function functionNameFor(program: string): string {
  return `_argwire_${program.replace(/[^A-Za-z\d]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`)}`
}
