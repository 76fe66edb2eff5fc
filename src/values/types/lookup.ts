import type { Json } from '../../../schemas/common.ts'
import { narrowed } from '../../core/code-points.ts'
import { jsonSize, sameJson } from '../../core/json.ts'
import { derived, lazy } from '../../core/lazy.ts'
import { NearMisses } from '../../core/near-misses.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition } from '../../core/refusal.ts'
import { afford, affordJson, hasRoomForExtras, spend } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { ambiguousName, unknownName } from '../../messages/values.ts'
import type { Context, List } from '../context.ts'
import type { Cursor } from '../cursor.ts'
import { STRING_SCHEMA, type Traits, type TypeMaker, type ValueType } from '../value-type.ts'

const MOST_SUGGESTIONS = 5
const SIGIL = /^[@#＠＃](?=.)/s
const CLOSING_MARK = /[,:]$/
const NO_ITEMS: List = []

interface Entry {
  name: string
  value: Json
}

/** The names that start with the same words. */
interface Node {
  entries: Entry[]
  next: Map<string, Node> | undefined
}

function fold(word: string): string {
  return narrowed(word).normalize('NFC').toUpperCase().toLowerCase()
}

function wordsOf(name: string): string[] {
  return fold(name.replace(SIGIL, '')).trim().split(/\s+/)
}

/** The names of one list, as a tree of their words. It lives as long as the request that sent the list. */
class Names {
  readonly entries: Entry[]
  readonly root: Node = { entries: [], next: undefined }
  readonly texts = lazy(() => [...new Set(this.entries.map((entry) => entry.name))])
  readonly near = lazy(() => new NearMisses(this.texts()))

  constructor(list: List) {
    this.entries = list.flatMap((item) =>
      typeof item === 'string' ? { name: item, value: item } : item.names.map((name) => ({ name, value: item.value })),
    )
    for (const entry of this.entries) {
      spend(PRICES.convert.lookup.name + entry.name.length * PRICES.convert.lookup.character)
      let node = this.root
      for (const word of wordsOf(entry.name)) {
        const next = node.next?.get(word) ?? { entries: [], next: undefined }
        node.next = (node.next ?? new Map<string, Node>()).set(word, next)
        node = next
      }
      if (entry.name.trim() !== '') node.entries.push(entry)
    }
  }

  entriesOf(text: string): Entry[] {
    return this.nodeOf(text)?.entries ?? []
  }

  nodeOf(text: string): Node | undefined {
    return wordsOf(text).reduce<Node | undefined>((node, word) => node?.next?.get(word), this.root)
  }
}

const namesOf = derived((list: List) => new Names(list))

/** The value of names that are alike but for their case or their sign. The exact spelling wins a tie. */
function settled(entries: readonly Entry[], text: string): Outcome<Json> {
  const bare = text.replace(SIGIL, '')
  const size = entries.reduce(
    (sum, { name, value }) => sum + name.length + (entries.length > 1 ? jsonSize(value) : 0),
    0,
  )
  if (!afford(entries.length * PRICES.parse.relation + size * PRICES.convert.lookup.character)) return TOO_COSTLY
  const exact = entries.filter(({ name }) => name === text)
  const close = exact.length > 0 ? exact : entries.filter(({ name }) => name.replace(SIGIL, '') === bare)
  const tied = close.length > 0 ? close : entries
  const value = tied[0]?.value ?? null
  if (tied.every((entry) => sameJson(entry.value, value))) return affordJson(value) ? value : TOO_COSTLY
  return ambiguousName({ text, suggestions: [...new Set(tied.map(({ name }) => name))].slice(0, MOST_SUGGESTIONS) })
}

/** The longest run of words that is a name. In chat, a `,` or `:` may close it. */
function longestName(names: Names, first: string, cursor: Cursor): Entry[] {
  if (!cursor.isChat) return names.entriesOf(first)
  let node = names.nodeOf(first)
  let found = node?.entries.length ? node.entries : names.entriesOf(first.replace(CLOSING_MARK, ''))
  for (let ahead = 1; node?.next !== undefined; ahead++) {
    const typed = cursor.peek(ahead)
    if (typed === undefined) break
    spend(PRICES.convert.lookup.name + typed.length * PRICES.convert.lookup.character)
    if (!afford(1)) break
    const word = fold(typed)
    const closed = node.next.get(word.replace(CLOSING_MARK, ''))
    node = node.next.get(word)
    const entries = node?.entries.length ? node.entries : closed?.entries
    if (!entries?.length) continue
    found = entries
    cursor.extraWords = ahead
  }
  return found
}

class Lookup implements ValueType {
  readonly schema = STRING_SCHEMA
  readonly keepsText = true
  readonly traits: Traits

  constructor(private readonly list: string) {
    this.traits = { kind: 'lookup', list }
  }

  get expected(): Expectation {
    return (say) => say.nameIn(this.list)
  }

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    if (cursor?.context.isTrial) return text
    if (cursor === undefined) return unknownName({ text, list: this.list })
    const names = this.namesIn(cursor.context)
    if (!afford(PRICES.convert.lookup.name + text.length * PRICES.convert.lookup.character)) return TOO_COSTLY
    const found = longestName(names, text, cursor)
    const entries = cursor.isLiteral ? found.filter(({ name }) => name === text) : found
    if (!afford(found.length * PRICES.parse.relation)) return TOO_COSTLY
    const typed = cursor.taken(text)
    if (entries.length > 0)
      return settled(
        entries,
        entries.some(({ name }) => CLOSING_MARK.test(name)) ? typed : typed.replace(CLOSING_MARK, ''),
      )
    const suggestions = hasRoomForExtras() ? names.near().of(text.replace(SIGIL, '')) : []
    return unknownName({ text, list: this.list, suggestions })
  }

  /** The first name that means this value and no other. */
  print(value: Json, context?: Context): string | undefined {
    if (context === undefined) return undefined
    const names = this.namesIn(context)
    if (!afford(names.entries.length * jsonSize(value) * PRICES.convert.lookup.character)) return undefined
    return names.entries.find((entry) => {
      const entries = sameJson(value, entry.value) ? names.entriesOf(entry.name) : []
      const meant = entries.length === 0 ? undefined : settled(entries, entry.name)
      return !(meant instanceof Failure) && sameJson(meant, value)
    })?.name
  }

  choicesIn(context: Context): readonly string[] {
    return this.namesIn(context).texts()
  }

  private namesIn(context: Context): Names {
    return namesOf(context.list(this.list) ?? NO_ITEMS)
  }
}

export const lookup: TypeMaker = ({ list }) => {
  if (list === undefined) throw badDefinition('/list', 'a "lookup" needs "list": the name of a list in "context.lists"')
  return new Lookup(list)
}
