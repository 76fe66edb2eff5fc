import { MOST_FAULTS } from '../core/refusal.ts'
import { lostSynonym, meantAsFlag, missingValue, perhapsSecret, strayWord } from '../messages/config.ts'
import { oldName } from '../messages/config-warnings.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { helpPage, takesNoValue } from '../messages/options.ts'
import type { Context } from '../values/context.ts'
import type { Input } from '../words/input.ts'
import { unknownKey, withHyphens } from '../words/option-keys.ts'
import { Layer } from './candidate.ts'
import { faultOfText } from './convert.ts'
import { settingCursor } from './cursor.ts'
import { helpText } from './export/text.ts'
import { findKey, isFlag, type KeyUse, NEGATION, readGnuWord, readTkWord } from './keys.ts'
import type { Setting, Specs } from './setting.ts'
import type { Warnings } from './warnings.ts'

export interface ArgvOptions {
  dialect?: 'tk' | 'gnu'
  allErrors?: boolean
  context?: Context
}

export interface Argv {
  layer: Layer
  failures: Failure[]
  /** Whether any setting may have been meant, because the line could not be split. */
  isUnread: boolean
  /** The settings that a word at fault was meant for. */
  attempted: Set<Setting>
}

const HIDDEN_WORD = { word: '', suggestions: undefined }
const KEY_BEFORE_MORE = /^[^=:\s]*(?=[=:\s])/

class ArgvReader {
  private next = 0
  private readonly isGnu: boolean
  /** No option has been read since a secret, so a stray word may be more of it. */
  private isAfterSecret = false
  private lastFlag: string | undefined

  constructor(
    private readonly specs: Specs,
    private readonly input: Input,
    private readonly options: ArgvOptions,
    private readonly result: Argv,
    private readonly warnings: Warnings,
  ) {
    this.isGnu = options.dialect === 'gnu'
  }

  read(): void {
    const { input, result } = this
    // A request for help beats an earlier fault.
    const most = this.options.allErrors || (this.isGnu && input.words.includes('--help')) ? MOST_FAULTS : 1
    while (this.next < input.words.length && result.failures.length < most) {
      const index = this.next++
      const word = this.wordAt(index)
      if (this.isGnu && word === '--help' && this.specs.keys.exact(word) === undefined) {
        result.failures = [helpPage({ text: helpText(this.specs) })]
        return
      }
      if (this.isGnu && word === '--' && this.next === input.words.length) return
      const uses = this.usesIn(word)
      if (uses instanceof Failure) this.refuseKey(uses, index)
      else for (const use of uses) this.apply(use, index)
    }
  }

  private wordAt(index: number): string {
    const typed = this.input.words[index] ?? ''
    return (this.input.syntax.isChat ? withHyphens(typed) : undefined) ?? typed
  }

  private usesIn(word: string): Outcome<KeyUse[]> {
    const { specs } = this
    if (this.isGnu) return readGnuWord(specs, word) ?? strayWord({ word, flag: this.lastFlag })
    const uses = readTkWord(specs, word)
    if (!(uses instanceof Failure && word.startsWith(NEGATION))) return uses
    return readGnuWord(specs, word) instanceof Failure ? uses : meantAsFlag(uses)
  }

  private fail(failure: Failure): void {
    this.result.failures.push(failure.with({ source: { layer: 'argv', index: failure.facts.index } }))
  }

  /** When pairs fall out of step, a secret is taken for a key, or its key and text for the value of another. */
  private namesSecret(index: number): boolean {
    if (!this.specs.hasSecrets || index < 0) return false
    const word = this.wordAt(index)
    const uses = this.usesIn(word)
    if (!(uses instanceof Failure)) return uses.some(({ key }) => key.setting?.isSecret)
    const key = findKey(this.specs, KEY_BEFORE_MORE.exec(word)?.[0] ?? word)
    const meant = key instanceof Failure ? key.facts.suggestions?.map((text) => this.specs.keys.exact(text)) : [key]
    return meant?.some((each) => each?.setting?.isSecret) === true
  }

  private refuseKey(failure: Failure, index: number): void {
    const { specs, input } = this
    const word = this.wordAt(index)
    const isAfterSecret = this.isAfterSecret || this.namesSecret(index - 1) || this.namesSecret(index - 2)
    const isHidden = isAfterSecret && !word.startsWith('--')
    this.fail(
      input.blame(
        isHidden ? perhapsSecret({ index }).as(failure.code).with(HIDDEN_WORD) : this.withoutValue(failure),
        index,
      ),
    )
    this.isAfterSecret = isAfterSecret || this.namesSecret(index)
    for (const text of failure.facts.suggestions ?? []) {
      const setting = specs.keys.exact(text)?.setting
      if (setting !== undefined) this.result.attempted.add(setting)
    }
    // What would have been its value is no fault of its own.
    while (this.next < input.words.length && !this.wordAt(this.next).startsWith('-')) this.next++
  }

  /** In `-pin=1234`, `--pin:1234` or `-p1234`, a secret is joined to what was meant as its key. */
  private withoutValue(failure: Failure): Failure {
    const { hasSecrets, keys } = this.specs
    if (!hasSecrets) return failure
    const { word = '' } = failure.facts
    const lead = KEY_BEFORE_MORE.exec(word)?.[0]
    const letters = /^-[^-]/.test(word) ? [...(lead ?? word).slice(1, this.isGnu ? undefined : 2)] : []
    const end = letters.findIndex((letter) => keys.exact(`-${letter}`)?.setting?.isSecret) + 1
    const key = end > 0 ? `-${letters.slice(0, end).join('')}` : lead
    return key === undefined ? failure : unknownKey(keys, key, `${key}…`)
  }

  private apply(use: KeyUse, keyIndex: number): void {
    const { input } = this
    const { key, typed, attached, isNegated } = use
    const { setting } = key
    if (setting === undefined) {
      this.refuseKey(lostSynonym({ key: typed }), keyIndex)
      return
    }
    const isBare = this.isGnu && isFlag(key) && attached === undefined
    const index = attached === undefined && !isBare ? this.next++ : keyIndex
    const text = isBare ? String(!isNegated) : (attached ?? input.words[index])
    this.lastFlag = isBare ? typed : undefined
    this.isAfterSecret = setting.isSecret || (index > keyIndex && text !== undefined && this.namesSecret(index))
    if (use.old !== undefined) this.warnings.add(oldName(use.old, key.text), { layer: 'argv', index: keyIndex })
    let failure: Failure | undefined
    if (text === undefined) {
      failure = input.blame(missingValue({ key: typed, expected: setting.type.expected }), keyIndex, setting.name)
    } else if (isNegated && attached !== undefined) {
      failure = input.blame(takesNoValue({ key: typed, word: typed }), keyIndex, setting.name)
    } else failure = this.addValue(setting, use, text, index)
    if (failure === undefined) return
    this.result.attempted.add(setting)
    // A key with one dash keeps the very words of Tk.
    const looksBare = isFlag(key) && typed.startsWith('--') && index > keyIndex && (text ?? '-').startsWith('-')
    this.fail(looksBare ? meantAsFlag(failure) : failure)
  }

  private addValue(setting: Setting, { typed, old }: KeyUse, text: string, index: number): Failure | undefined {
    const { input, result } = this
    const isSecret = !setting.isSecret && this.isAfterSecret && text.includes('=')
    const addsUp = setting.spec.merge || (this.isGnu && (setting.spec.type === 'list' || setting.spec.type === 'dict'))
    const cursor = settingCursor(this.options.context)
    cursor.isDecoded = input.isDecoded(index)
    // As in Tk, a bad value fails even if a later pair replaces it. A part of a value is judged with the whole.
    const failure = addsUp ? undefined : faultOfText(setting, text, cursor)
    if (failure !== undefined) {
      const shown = isSecret ? missingValue({ key: typed, ...failure.facts, ...HIDDEN_WORD }).as(failure.code) : failure
      return input.blame(shown, index)
    }
    const isAdded = addsUp && result.layer.has(setting, old !== undefined)
    const blame = (whole: Failure): Failure => input.blame(whole, index)
    result.layer.add(
      setting,
      { given: text, source: { layer: 'argv', index }, isSecret, isAdded, blame },
      old !== undefined,
    )
    return undefined
  }
}

export function readArgvLayer(specs: Specs, input: Outcome<Input>, options: ArgvOptions, warnings: Warnings): Argv {
  const result: Argv = { layer: new Layer(), failures: [], isUnread: input instanceof Failure, attempted: new Set() }
  if (input instanceof Failure) {
    const failure = specs.hasSecrets ? input.without('follower') : input
    result.failures.push(failure.with({ source: { layer: 'argv', index: failure.facts.index } }))
  } else new ArgvReader(specs, input, options, result, warnings).read()
  return result
}
