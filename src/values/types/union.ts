import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, sameJson } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition, checkItems } from '../../core/refusal.ts'
import { afford, affordJson } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { notAsExpected } from '../../messages/values.ts'
import type { Context } from '../context.ts'
import { Cursor } from '../cursor.ts'
import { misfit, readJson } from '../json-value.ts'
import { compilePart } from '../parts.ts'
import { type Member, STRING_SCHEMA, type Traits, type TypeMaker, type ValueType } from '../value-type.ts'

const MOST_LISTED = 6

/** Whether a member took the text for its own, and found fault with it. That says more than a list of all members. */
function isTelling({ code, reason }: Failure): boolean {
  return code !== 'invalid-value' || reason.reply !== undefined
}

class Union implements ValueType {
  readonly schema = STRING_SCHEMA
  readonly keepsText = true
  readonly traits: Traits
  readonly isMarkup: boolean

  constructor(private readonly members: readonly Member[]) {
    this.traits = { kind: 'union', members }
    this.isMarkup = members.some(({ type }) => type.isMarkup)
  }

  get expected(): Expectation {
    const { members } = this
    if (members.length > MOST_LISTED) return (say) => say.oneOfMany(members.length)
    return (say) => say.oneOf([...new Set(members.map(({ type }) => type.expected(say)))])
  }

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    let telling: { failure: Failure; extraWords: number } | undefined
    let warning: Failure | undefined
    let suggestions: string[] | undefined
    for (const { as, type } of this.members) {
      if (!afford(PRICES.parse.passOver + text.length * PRICES.parse.passedCharacter)) return TOO_COSTLY
      const value = type.parse(text, cursor)
      if (!(value instanceof Failure)) return affordJson(as) ? { as, value } : TOO_COSTLY
      if (value.code === 'limit') return value
      if (telling === undefined && isTelling(value)) {
        const failure = value.with({ expected: value.facts.expected ?? type.expected })
        telling = { failure, extraWords: cursor?.extraWords ?? 0 }
      }
      if (value.facts.suggestions?.length) suggestions ??= value.facts.suggestions
      warning ??= cursor?.warning
      if (cursor !== undefined) Object.assign(cursor, { extraWords: 0, warning: undefined })
    }
    if (cursor !== undefined) Object.assign(cursor, { extraWords: telling?.extraWords ?? 0, warning })
    return telling?.failure ?? notAsExpected({ expected: this.expected, text, suggestions })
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
