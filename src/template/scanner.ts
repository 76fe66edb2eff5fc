import type { Json } from '../../schemas/common.ts'
import { narrowed } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, mapAll } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { keywordNeedsValues, unexpectedArgument, valueRequired } from '../messages/options.ts'
import type { Report } from '../messages/report.ts'
import { withExpectation } from '../values/convert.ts'
import type { Cursor } from '../values/cursor.ts'
import type { NamedValues } from '../values/named-values.ts'
import { BOOLEAN } from '../values/types/boolean.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Input } from '../words/input.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import type { Field, Template } from './compile.ts'

/** A word of the input, or the part of one that follows `=`. */
interface Piece {
  index: number
  text?: string
}

/** What a catalog adds to a template. */
export interface TemplateHooks {
  /** Applies an option that is not the template's, and gives the index after its words; undefined if there is none. */
  takeOption(index: number): number | undefined
  noteUse(name: string, value: Json, first: number, last: number): void
}

/** Keywords take their words first; the words left then fill the unset fields in order. */
export class TemplateScanner {
  /** The type of the word that would have been read next, when the input ended. */
  awaited: ValueType | undefined
  /** Whether a keyword is owed that word, so that it could not be another keyword. */
  isOwed = false
  /** The fields whose keyword was typed. */
  readonly named = new Set<Field>()
  /** Undefined for one whose words were wrong. */
  private readonly found = new Map<Field, Json | undefined>()

  constructor(
    private readonly template: Template,
    private readonly input: Input,
    private readonly report: Report,
    private readonly cursor: Cursor,
    private readonly hooks?: TemplateHooks,
  ) {}

  run(first: number, values: NamedValues): void {
    const { template, report } = this
    if (!afford(template.fields.length * PRICES.parse.templateGroup)) report.fault(TOO_COSTLY)
    this.fillInOrder(this.takeKeywords(first))
    for (const field of template.fields) {
      const { name } = field
      const value = this.found.get(field)
      if (report.isOver) break
      if (value !== undefined) values.set(name, value)
      else if (field.isRequired && !this.found.has(field)) report.fault(valueRequired({ name, word: name }))
    }
  }

  private takeKeywords(first: number): Piece[] {
    const { input } = this
    const loose: Piece[] = []
    for (let index = first; index < input.words.length && !this.report.isOver; ) {
      const [keyword, text] = splitAtEquals(input.words[index] ?? '')
      const field = input.isQuoted(index) ? undefined : this.fieldNamed(keyword)
      if (field === undefined) {
        const next = this.hooks?.takeOption(index)
        if (next === undefined) loose.push({ index })
        index = next ?? index + 1
        continue
      }
      // Taken for a value, it would be approved, and the real program would take it for the keyword.
      if (this.cursor.isLiteral && keyword !== field.name) this.report.fault(this.unexpected(index))
      this.named.add(field)
      const keywordIndex = index++
      const pieces: Piece[] = text === undefined ? [] : [{ index: keywordIndex, text }]
      while (pieces.length < field.types.length && index < input.words.length) pieces.push({ index: index++ })
      this.fill(field, pieces, keywordIndex)
      this.isOwed = this.awaited !== undefined
    }
    return loose
  }

  private fieldNamed(keyword: string): Field | undefined {
    const { keywords } = this.template
    const field = keywords.exact(keyword.toLowerCase())
    return field ?? (this.input.isChat ? keywords.exact(narrowed(keyword).toLowerCase()) : undefined)
  }

  private fillInOrder(loose: readonly Piece[]): void {
    let used = 0
    for (const field of this.template.fields) {
      if (this.report.isOver) return
      if (field.types.length === 0 || this.found.has(field)) continue
      const first = loose[used]
      if (first === undefined) {
        this.awaited ??= field.types[0]
        return
      }
      this.fill(field, loose.slice(used, used + field.types.length), first.index)
      used += field.types.length
    }
    const extra = loose[used]
    if (extra !== undefined && !this.report.isOver) this.report.fault(this.unexpected(extra.index))
  }

  private fill(field: Field, pieces: readonly Piece[], first: number): void {
    const { types, name } = field
    const { input, report } = this
    this.found.set(field, undefined)
    // A switch has no type of its own in the template, but `FORCE=no` reads as a boolean.
    const values = mapAll(pieces, ({ index, text = input.words[index] ?? '' }, place) => {
      const type = types[place] ?? BOOLEAN
      const value = type.parse(text, this.cursor)
      return value instanceof Failure ? input.blame(withExpectation(value, type, text), index, name) : value
    })
    const awaited = types[pieces.length]
    if (values instanceof Failure) report.fault(values)
    else if (awaited !== undefined) {
      this.awaited = awaited
      const missing = keywordNeedsValues({ word: name, count: types.length, expected: awaited.expected })
      report.fault(input.blame(missing, first, name))
    } else {
      const value = types.length > 1 ? values : (values[0] ?? true)
      this.found.set(field, value)
      this.hooks?.noteUse(name, value, first, pieces.at(-1)?.index ?? first)
    }
  }

  private unexpected(index: number): Failure {
    const { keywords } = this.template
    const word = this.input.words[index] ?? ''
    const suggestions = keywords.nearMisses(word).map((keyword) => keywords.exact(keyword)?.name ?? keyword)
    return this.input.blame(unexpectedArgument({ word, suggestions }), index)
  }
}
