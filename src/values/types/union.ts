import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, sameJson } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition, checkItems } from '../../core/refusal.ts'
import { afford, affordJson } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { notAsExpected } from '../../messages/values.ts'
import { readInPart } from '../../messages/warnings.ts'
import type { Context } from '../context.ts'
import { Cursor } from '../cursor.ts'
import { misfit, readJson } from '../json-value.ts'
import { compilePart } from '../parts.ts'
import { isOfKind, type Member, STRING_SCHEMA, type Traits, type TypeMaker, type ValueType } from '../value-type.ts'

const MOST_LISTED = 6
const OF_SEVERAL_WORDS: readonly Traits['kind'][] = ['duration', 'datetime', 'lookup']

/** Whether a member took the text for its own, and found fault with it. That says more than a list of all members. */
function isTelling({ code, reason }: Failure): boolean {
  return code !== 'invalid-value' || reason.reply !== undefined
}

function leave(cursor: Cursor | undefined, extraWords: number, warning: Failure | undefined): void {
  if (cursor === undefined) return
  cursor.extraWords = extraWords
  cursor.warning = warning
}

class Union implements ValueType {
  readonly schema = STRING_SCHEMA
  readonly keepsText = true
  readonly traits: Traits
  readonly isMarkup: boolean
  /** The place of the last member that may take several words. */
  private readonly lastOfSeveralWords: number

  constructor(private readonly members: readonly Member[]) {
    this.traits = { kind: 'union', members }
    this.isMarkup = members.some(({ type }) => type.isMarkup)
    this.lastOfSeveralWords = members.findLastIndex(({ type }) => OF_SEVERAL_WORDS.some((kind) => isOfKind(type, kind)))
  }

  get expected(): Expectation {
    const { members } = this
    if (members.length > MOST_LISTED) return (say) => say.oneOfMany(members.length)
    return (say) => say.oneOf([...new Set(members.map(({ type }) => type.expected(say)))])
  }

  /** The longest run of words that a member reads, by the first such member: `10 minutes` is no `int`. */
  parse(text: string, cursor?: Cursor): Outcome<Json> {
    let best: { as: string; value: Json; extraWords: number; warning: Failure | undefined } | undefined
    let telling: { failure: Failure; extraWords: number } | undefined
    let warning: Failure | undefined
    let suggestions: string[] | undefined
    for (const [place, { as, type }] of this.members.entries()) {
      if (best !== undefined && (place > this.lastOfSeveralWords || cursor?.peek(best.extraWords + 1) === undefined))
        break
      if (!afford(PRICES.parse.passOver + text.length * PRICES.parse.passedCharacter)) return TOO_COSTLY
      const value = type.parse(text, cursor)
      const extraWords = cursor?.extraWords ?? 0
      if (value instanceof Failure) {
        if (value.code === 'limit') return value
        if (isTelling(value) && extraWords > (telling?.extraWords ?? -1))
          telling = { failure: value.with({ expected: value.facts.expected ?? type.expected }), extraWords }
        if (value.facts.suggestions?.length) suggestions ??= value.facts.suggestions
        warning ??= cursor?.warning
      } else if (extraWords > (best?.extraWords ?? -1)) best = { as, value, extraWords, warning: cursor?.warning }
      leave(cursor, 0, undefined)
    }
    leave(cursor, telling?.extraWords ?? 0, warning)
    if (best === undefined) return telling?.failure ?? notAsExpected({ expected: this.expected, text, suggestions })
    const longer = cursor !== undefined && cursor.extraWords > best.extraWords ? cursor.taken(text) : undefined
    leave(cursor, best.extraWords, best.warning ?? (longer === undefined ? undefined : readInPart({ word: longer })))
    return affordJson(best.as) ? { as: best.as, value: best.value } : TOO_COSTLY
  }

  /** `{as, value}` names its member. Other JSON goes to the first member that takes it. */
  fromJson(given: Json, cursor?: Cursor): Outcome<Json> {
    const { members, inner } = this.candidates(given)
    let first: Failure | undefined
    for (const { as, type } of members) {
      if (!afford(PRICES.convert.jsonValue) || !affordJson(inner)) return TOO_COSTLY
      const value = readJson(type, inner, cursor)
      if (!(value instanceof Failure)) return { as, value }
      if (members.length === 1 || isTelling(value)) first ??= value
    }
    return first ?? misfit(this.expected, given)
  }

  /** A value has no text if an earlier member would take that text for its own. */
  print(value: Json, context?: Context): string | undefined {
    const { members, inner } = this.candidates(value)
    for (const { as, type } of typeof value === 'string' ? [] : members) {
      const text = afford(PRICES.convert.jsonValue) && affordJson(inner) ? type.print(inner, context) : undefined
      if (text === undefined) continue
      // A mention would take `#ops`, but the name is found without its sign too.
      for (const each of type.traits?.kind === 'lookup' ? [text, text.replace(/^[@#]/, '')] : [text]) {
        const back = this.parse(each, context && new Cursor(context))
        const isOwn = !(back instanceof Failure) && isJsonObject(back) && back.as === as
        if (each === text ? isOwn || back instanceof Failure : isOwn && sameJson(back.value, inner)) return each
      }
    }
    return undefined
  }

  choicesIn(context: Context): readonly string[] {
    return this.members.flatMap(({ type }) => type.choicesIn?.(context) ?? type.choices ?? [])
  }

  private candidates(given: Json): { members: readonly Member[]; inner: Json } {
    if (isJsonObject(given) && given.value !== undefined && Object.keys(given).length === 2) {
      const members = this.members.filter(({ as }) => as === given.as)
      if (members.length > 0) return { members, inner: given.value }
    }
    return { members: this.members, inner: given }
  }
}

export const union: TypeMaker = ({ of = [] }, surroundings, compile) => {
  if (of.length === 0) throw badDefinition('/of', 'a "union" needs at least one declaration in "of"')
  return new Union(
    checkItems('of', of, (each) => ({ as: each.as ?? each.type, ...compilePart(each, surroundings, compile) })),
  )
}
