import type { Json } from '../../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, sameJson } from '../../core/json.ts'
import { lazy } from '../../core/lazy.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition, pointerTo } from '../../core/refusal.ts'
import { afford } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { authored, noMatch } from '../../messages/values.ts'
import type { Context } from '../context.ts'
import { Cursor } from '../cursor.ts'
import { readJson } from '../json-value.ts'
import { compileFields, readFields } from '../parts.ts'
import { compileGroups } from '../pattern.ts'
import { fillerOf } from '../pattern-filling.ts'
import { type Field, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'
import { STRING } from './string.ts'

const MOST_ATTEMPTS = 64
const PLAIN_GROUP: Field = { declaration: { type: 'string' }, type: STRING, fallback: undefined }

const expected: Expectation = (say) => say.anotherForm

/** The texts that convert to the value of a group, since its pattern may allow only some. Undefined leaves it out. */
function spellingsOf({ type, fallback }: Field, value: Json, context: Context | undefined): (string | undefined)[] {
  const plain = typeof value === 'object' ? undefined : String(value)
  const words = typeof value === 'boolean' ? (type.choices ?? []) : []
  const texts = [...new Set([type.print(value, context), plain, ...words])].filter((text) => {
    const back = text === undefined ? undefined : readJson(type, text, context && new Cursor(context))
    return !(back instanceof Failure) && sameJson(back, value)
  })
  return sameJson(fallback, value) ? [...texts, undefined] : texts
}

export const match: TypeMaker = ({ pattern, fields: declared = {}, message }, surroundings, compile) => {
  if (pattern === undefined) throw badDefinition('/pattern', 'a "match" needs a "pattern" with named groups')
  const { names, groupsIn } = compileGroups(pattern)
  const stranger = Object.keys(declared).find((name) => !names.includes(name))
  if (stranger !== undefined)
    throw badDefinition(pointerTo('fields', stranger), `the pattern has no group "${stranger}"`)
  const typed = compileFields(declared, surroundings, compile)
  const fields = new Map(names.map((name) => [name, typed.get(name) ?? PLAIN_GROUP]))
  const filler = lazy(() => fillerOf(pattern))

  const parse = (text: string, cursor: Cursor | undefined): Outcome<JsonObject> => {
    const groups = groupsIn(text)
    if (groups === undefined)
      return message === undefined ? noMatch({ text, pattern, expected }) : authored({ message })
    return groups instanceof Failure ? groups : readFields(fields, groups, cursor)
  }

  /** Tries the spellings of the groups in turn, as the digits of a counter. */
  const print = (value: Json, context: Context | undefined): string | undefined => {
    if (!isJsonObject(value) || Object.keys(value).some((name) => !fields.has(name))) return undefined
    const choices = [...fields].flatMap(([name, field]) => {
      const given = getOwn(value, name)
      return given === undefined ? [] : [{ name, texts: spellingsOf(field, given, context) }]
    })
    const ways = choices.reduce((product, { texts }) => product * texts.length, 1)
    const meant = readFields(fields, value, context && new Cursor(context))
    for (let way = 0; way < Math.min(ways, MOST_ATTEMPTS); way++) {
      if (meant instanceof Failure || !afford(pattern.length * PRICES.parse.listCharacter)) break
      const groups = new Map<string, string>()
      let rest = way
      for (const { name, texts } of choices) {
        const text = texts[rest % texts.length]
        if (text !== undefined) groups.set(name, text)
        rest = Math.floor(rest / texts.length)
      }
      const text = filler()(groups)
      const back = text === undefined ? undefined : parse(text, context && new Cursor(context))
      if (!(back instanceof Failure) && sameJson(back, meant)) return text
    }
    return undefined
  }

  return { expected, schema: STRING_SCHEMA, keepsText: true, traits: { kind: 'match', fields }, parse, print }
}
