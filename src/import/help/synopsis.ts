import { isRealKey, type Written, writtenKey } from './row.ts'
import { enclosed, tokensOf } from './text.ts'

const DEEPEST_GROUP = 8
/** More words than this in brackets describe the operands, and name none. */
const LONGEST_NAME = 3
const ELLIPSIS = /(?:\.\.\.|…)$/
const STANDS_FOR_OPTIONS = /^<?-{0,2}(?:[\w-]+ ){0,2}(?:options?|option\(s\)|opts|flags|switches|global-options)>?$/i
const PLAIN_NAME = /^[\p{L}][\p{L}\p{N}_.-]*$/u

/** A place for an operand. */
export interface Slot {
  /** As it was written, without brackets. */
  word: string
  isOptional: boolean
  isRepeated: boolean
  afterDashes: boolean
}

export interface Mention {
  written: Written
  isRequired: boolean
}

/** What one usage line says. */
export interface Form {
  slots: Slot[]
  mentions: Mention[]
  /** Keys that stand as `[-a | -b]`. */
  alternatives: string[][]
  /** Some of its operands are written in a way that says nothing sure. */
  isUnclear: boolean
  /** It has a place for options after its first operand. */
  hasLateOptions: boolean
}

/** How many words a key takes, if the page has a row for it. */
export type Arity = (key: string) => number | undefined

function split(words: readonly string[]): string[][] {
  const branches: string[][] = [[]]
  for (const word of words) {
    if (word === '|') branches.push([])
    else branches.at(-1)?.push(word)
  }
  return branches
}

/** The keys of `(-m | --message)`, which share the value that follows. */
function spellingsIn(word: string): Written[] {
  const words = enclosed(word, '(')?.split('|') ?? []
  const keys = words.flatMap((each) => writtenKey(each.trim()) ?? [])
  return keys.length === words.length ? keys : []
}

class FormReader {
  readonly form: Form = { slots: [], mentions: [], alternatives: [], isUnclear: false, hasLateOptions: false }
  private afterDashes = false

  constructor(private readonly arity: Arity) {}

  group(words: readonly string[], isOptional: boolean, depth: number): void {
    const { form } = this
    const branches = split(words)
    const [slots, mentions] = [form.slots.length, form.mentions.length]
    for (const branch of branches) this.sequence(branch, isOptional || branches.length > 1, depth)
    if (branches.length === 1) return
    form.isUnclear ||= form.slots.length > slots
    const keys = form.mentions.slice(mentions).map(({ written }) => written.key)
    if (keys.length === branches.length) form.alternatives.push(keys)
  }

  private sequence(words: readonly string[], isOptional: boolean, depth: number): void {
    for (let place = 0; place < words.length; place++) {
      const word = words[place] ?? ''
      const written = writtenKey(word)
      const spellings = depth > 0 ? spellingsIn(word) : []
      if (written !== undefined) place += this.option(written, words, place + 1, isOptional, depth)
      else if (spellings.length > 0) {
        place += spellings.reduce((most, each) => Math.max(most, this.option(each, words, place + 1, true, depth)), 0)
      } else if (word === '--') this.afterDashes = depth > 0 && words.length > 1
      else if (word === '-') continue
      else {
        const isRepeated = ELLIPSIS.test(word) || /^(?:\.\.\.|…)$/.test(words[place + 1] ?? '')
        this.item(
          word.replace(ELLIPSIS, '').replace(/^\.\.\./, ''),
          isOptional,
          isRepeated || word.startsWith('...'),
          depth,
        )
      }
    }
  }

  /** Returns how many of the words from `next` are its values. */
  private option(written: Written, words: readonly string[], next: number, isOptional: boolean, depth: number): number {
    let end = next
    const known = written.isJoined ? 0 : this.arity(written.key)
    const isValue = (word = '-'): boolean =>
      !/^\[?-/.test(word) && !STANDS_FOR_OPTIONS.test(enclosed(word, '[') ?? word)
    // In brackets, all that follows a key is its own. Outside, only a row can tell its value from an operand.
    const most = known === 0 ? 0 : depth > 0 ? words.length : (known ?? 0)
    while (end - next < most && isValue(words[end])) end++
    if (end > next && words[end] === `[${words[end - 1]} ...]`) end++
    const values = written.isJoined ? written.values : words.slice(next, end)
    if (isRealKey(written)) this.form.mentions.push({ written: { ...written, values }, isRequired: !isOptional })
    return end - next
  }

  private item(word: string, isOptional: boolean, isRepeated: boolean, depth: number): void {
    const { form } = this
    const inner = enclosed(word, '[(') ?? (/^\{ ?-/.test(word) ? enclosed(word, '{') : undefined)
    if (word === '') return
    if (inner === '...') for (const slot of form.slots.slice(-1)) slot.isRepeated = true
    else if (STANDS_FOR_OPTIONS.test((inner ?? word).replace(ELLIPSIS, '').trim())) {
      form.hasLateOptions ||= form.slots.length > 0
    } else if (inner !== undefined && depth < DEEPEST_GROUP) {
      const before = form.slots.length
      const words = tokensOf(inner, '|').map(({ text }) => text)
      const isPhrase = words.length > 1 && words.every((each) => /^[a-z]+$/.test(each))
      this.group(isPhrase ? [words.join('-')] : words, isOptional || word.startsWith('['), depth + 1)
      const added = form.slots.slice(before)
      for (const slot of added) slot.isRepeated ||= isRepeated
      form.isUnclear ||= (isRepeated && added.length > 1) || (isPhrase && words.length > LONGEST_NAME)
    } else this.slot((enclosed(word, '<') ?? word).replace(/ (?=\w)/g, '-'), isOptional, isRepeated)
  }

  private slot(text: string, isOptional: boolean, isRepeated: boolean): void {
    const { form, afterDashes } = this
    const word = text.replace(ELLIPSIS, '').trim()
    const last = form.slots.at(-1)
    const stem = (name: string): string => name.replace(/\d$/, '')
    // argparse writes one or more as `FILE [FILE ...]`.
    if (last !== undefined && isOptional && isRepeated && stem(last.word) === stem(word)) last.isRepeated = true
    else form.slots.push({ word, isOptional, isRepeated: isRepeated || word !== text, afterDashes })
    form.isUnclear ||= !PLAIN_NAME.test(word) && !/^\{[^{}|]*,[^{}|]*\}$/.test(word)
  }
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

/** The words that call the command, and those after them. A script may be called as `python -m name`. */
export function splitCall(text: string, path: readonly string[]): [program: string, rest: string[]] {
  const words = tokensOf(text, '|').map((token) => token.text)
  const start = words[1] === '-m' && /python/.test(words[0] ?? '') ? 2 : 0
  let end = start + 1
  for (const name of path.slice(1)) {
    const place = words.findIndex((word, index) => index >= end && word === name)
    if (place >= 0) end = place + 1
  }
  // commander writes the aliases of a command after it, as in `remove|rm`.
  while (end > start + 1 && words[end] === '|') end += 2
  return [baseName(words[start] ?? ''), words.slice(end)]
}

export function readForm(words: readonly string[], arity: Arity): Form {
  const reader = new FormReader(arity)
  reader.group(words, false, 0)
  return reader.form
}
