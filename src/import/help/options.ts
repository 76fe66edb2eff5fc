import type { ValueTypeName } from '../../../schemas/values.ts'
import { CHANGES } from '../../messages/import.ts'
import type { Changes } from '../changes.ts'
import {
  type Behaviour,
  type DraftOption,
  oneLine,
  payForParts,
  payForText,
  SEVERAL_WORDS,
  type Spelling,
} from '../draft.ts'
import { choiceOf } from '../sound.ts'
import { hasValue, isRealKey, lettersOf, TAG_OF_YARGS, type Written } from './row.ts'
import type { OptionRow } from './sections.ts'
import { enclosed } from './text.ts'

/** The names that Click, cobra and Go print for a type. GNU's `NUM` may have a unit or a sign, so it is text. */
const TYPES: readonly [RegExp, ValueTypeName][] = [
  [/^(?:INTEGER|u?int(?:8|16|32|64)?|u?ints)$/, 'long'],
  [/^(?:FLOAT|float(?:32|64)?)$/, 'double'],
]
const COLLECTING_TYPE = /^(?:strings|u?ints|bools|[a-z]+\d*(?:Array|Slice)|stringTo\w+|list)$/
const SAYS_REPEATABLE =
  /\b(?:can|may) be (?:repeated|(?:used|given|specified|passed|supplied) (?:multiple|more than once|several|repeatedly))|[([]repeatable[)\]]|multiple times/i
const SAYS_REQUIRED = /\[required\]|\(required\)/
const SAYS_LAST = /\b(?:terminates|ends) (?:the )?option (?:list|processing|parsing)/
const LISTED_CHOICES = /\[possible values: ([^[\]]+)\]|[([]choices: ("[^()[\]]+)[)\]]/
const VALUES_OF_TAGS = new Map(Object.entries({ number: 'FLOAT', array: 'VALUE...' }))
const WORDS = /^[\w.+-]+$/

/** What a page says about all of its options. */
export interface Conventions {
  /** A short key may have the optional value of its long key. Most of GNU's do not. */
  shortsTakeOptional: boolean
}

/** The words of `{a,b}`, `[a|b]` and `<a|b>`. */
function alternativesIn(placeholder: string): string[] | undefined {
  const words = (enclosed(placeholder, '{[<(') ?? '').split(/[,|]/).map((word) => word.trim())
  return words.length > 1 && words.every((word) => WORDS.test(word) && /\w/.test(word)) ? words : undefined
}

/** Only the forms that a parser prints of its own closed list are choices. What an author wrote is a suggestion. */
export function typeFrom(
  placeholder: string,
  description: string,
  owner: string,
  changes: Changes,
): { type: ValueTypeName; choices?: string[]; suggestions?: string[]; completes?: 'file' | 'directory' } {
  const [, ofClap, ofCommander] = LISTED_CHOICES.exec(description) ?? []
  const listed = ofClap?.split(', ') ?? ofCommander?.replace(/, (?:default|preset|env): .*/, '').split(', ')
  // yargs wraps its lines in the middle of a word.
  const isBroken =
    ofCommander !== undefined && description.includes('[choices: ') && listed?.some((word) => word.includes(' '))
  if (listed !== undefined && !isBroken)
    return choiceOf(
      listed.map((word) => word.trim().replace(/^"|"$/g, '')),
      owner,
      changes,
    )
  const words = alternativesIn(placeholder)
  if (words !== undefined && /^\{[^|]*$|^\[[^,A-Z]*$/.test(placeholder)) return choiceOf(words, owner, changes)
  const name = enclosed(placeholder, '<[') ?? placeholder
  const completes = /^(?:file|filename|path)$/i.test(name)
    ? 'file'
    : /^dir(?:ectory)?$/i.test(name)
      ? 'directory'
      : undefined
  const type = TYPES.find(([pattern]) => pattern.test(placeholder))?.[1] ?? 'string'
  return { type, suggestions: words, completes }
}

function behaviourOf(written: Written, description: string, changes: Changes): Behaviour {
  const { key, isJoined, isRepeated } = written
  const values = written.values.filter((value) => value !== 'RANGE')
  payForText(description)
  const tag = values.length === 0 ? TAG_OF_YARGS.exec(description)?.[1] : undefined
  if (tag !== undefined && tag !== 'count') values.push(VALUES_OF_TAGS.get(tag) ?? 'VALUE')
  const [first] = values
  const isRepeatable = isRepeated || tag === 'count' || SAYS_REPEATABLE.test(description)
  if (first === undefined || (first === 'count' && /^(?:--verbos|-v$)/.test(key))) {
    return { type: isRepeatable || first !== undefined ? 'counter' : 'flag' }
  }
  if (values.includes(';')) return { type: 'genfunc', until: ';', multiple: true }
  if (SAYS_LAST.test(description)) return { type: 'genfunc', accept: { type: 'string' }, minCount: 1 }
  // cobra writes a value that may be left out as `string[="x"]`.
  if (/^[a-z]\w*\[=/.test(first) && !isJoined) return { type: 'func', placeholder: first.split('[', 1)[0] }
  const bare = first.replace(/(?<![.,])\.{3}$/, '')
  const typed = typeFrom(bare, description, key, changes)
  const inner = typed.type === 'choice' && bare.includes('|') ? undefined : enclosed(bare, '[')
  const isOptional = written.isOptional || inner !== undefined
  const placeholder = typed.choices ? undefined : (enclosed(inner ?? bare, '<') ?? inner ?? bare)
  const multiple = isRepeatable || COLLECTING_TYPE.test(bare) || undefined
  if (!isJoined && values.some((value) => /(?:^|[\w> ])\.{3}[\]>]?$/.test(value) && !value.includes('[,'))) {
    return {
      ...SEVERAL_WORDS,
      minCount: isOptional ? undefined : 1,
      placeholder: placeholder?.replace(/ ?\.{3}$/, ''),
    }
  }
  const { choices, suggestions, completes, type } = typed
  if (isOptional && isJoined)
    return { type: 'func', multiple, placeholder, suggestions: choices ?? suggestions, completes }
  if (isOptional) return { type: 'string', implied: '', multiple, placeholder, suggestions: choices ?? suggestions }
  const required = values.filter((value, place) => place === 0 || !value.startsWith('[')).length
  if (required < values.length) return { type: 'genfunc', minCount: required, maxCount: values.length, placeholder }
  return { ...typed, type, count: required > 1 && !isJoined ? required : undefined, multiple, placeholder }
}

const isShort = ({ key }: Written): boolean => key.length === 2

/** The form that a key has, which the page may show only on another key of its row. */
function formOf(written: Written, row: readonly Written[], { shortsTakeOptional }: Conventions): Written {
  const model = row.findLast(hasValue)
  if (model === undefined) return { ...written, isRepeated: row.some(({ isRepeated }) => isRepeated) }
  if (hasValue(written)) return written
  const isOfGnu = !shortsTakeOptional && !model.values[0]?.startsWith('<')
  const staysBare =
    isShort(written) &&
    (row.some((each) => isShort(each) && hasValue(each)) || (model.isOptional && model.isJoined && isOfGnu))
  return staysBare ? written : { ...model, key: written.key }
}

function isOpposite(written: Written, row: readonly Written[]): boolean {
  const positive = `--${written.key.slice('--no-'.length)}`
  return written.key.startsWith('--no-') && row.some(({ key }) => key === positive)
}

function optionFor(row: OptionRow, conventions: Conventions, changes: Changes): DraftOption[] {
  payForParts(row.keys.length ** 2)
  const help = oneLine(row.description)
  const spellings = new Map<Written['values'] | string, Spelling>()
  // Click writes `--shout / --quiet` for the two sides of one flag.
  const slash = row.keys.findIndex(({ after }, place) => after === '/' && row.keys[place - 1]?.key.startsWith('--'))
  row.keys.forEach((written, place) => {
    const form = formOf(written, row.keys, conventions)
    const isOff = !hasValue(form) && (slash > 0 ? place >= slash : isOpposite(written, row.keys))
    const behaviour = isOff ? { type: 'constant' as const, value: false } : behaviourOf(form, help ?? '', changes)
    const kind = JSON.stringify({ ...behaviour, placeholder: undefined })
    const spelling = spellings.get(kind) ?? { keys: [], behaviour }
    spelling.keys.push(written.key)
    spellings.set(kind, spelling)
  })
  const all = [...spellings.values()]
  const main =
    all.find(({ keys, behaviour }) => behaviour.type !== 'constant' && keys.some((key) => key.length > 2)) ?? all[0]
  if (main === undefined) return []
  const variants = all.filter((each) => each !== main)
  // A flag would give the shared name the default false.
  for (const each of variants) if (each.behaviour.type === 'flag') each.behaviour = { type: 'constant', value: true }
  const negated = row.keys.filter((each) => each.isNegatable).map(({ key }) => `--no-${key.slice(2)}`)
  if (negated.length > 0 && main.behaviour.type !== 'flag') {
    variants.push({ keys: negated, behaviour: { type: 'constant', value: false } })
  }
  const isHelp = main.behaviour.type === 'flag' && main.keys.includes('--help')
  const required = SAYS_REQUIRED.test(help ?? '') || undefined
  const type = isHelp ? 'help' : main.behaviour.type
  return [
    { keys: main.keys, behaviour: { ...main.behaviour, type, help, required, inherited: row.isGlobal }, variants },
  ]
}

/** `find` lists many options on a line, and `xz` writes `-0 ... -9` for ten. */
function separated(row: OptionRow): OptionRow[] {
  const [first, second] = row.keys
  const isRange =
    /^-\d$/.test(first?.key ?? '') && /^\.{2,3}$/.test(first?.values[0] ?? '') && /^-\d$/.test(second?.key ?? '')
  if (first !== undefined && isRange) {
    const keys = [...'0123456789']
      .map((digit) => `-${digit}`)
      .filter((key) => key >= first.key && key <= (second?.key ?? ''))
    return keys.map((key) => ({ ...row, keys: [{ ...first, key, values: [] }] }))
  }
  // A shell writes `-abc or -o name`, of which the first is a cluster.
  if (
    first !== undefined &&
    /^-[A-Za-z]{4,}$/.test(first.key) &&
    second?.after === 'or' &&
    isShort(second) &&
    hasValue(second)
  ) {
    return [...lettersOf(first), ...row.keys.slice(1)].map((key) => ({ ...row, keys: [key] }))
  }
  // In `-o|-x --radix={8|16}`, each letter stands for one of the values.
  const letters = row.keys.filter((each) => isShort(each) && !hasValue(each))
  const isPicking = alternativesIn(row.keys.at(-1)?.values[0] ?? '')?.length === letters.length
  const isList = isPicking || row.keys.filter(({ key, after }) => after === '' && /^-[^-]./.test(key)).length > 1
  return isList ? row.keys.map((key) => ({ ...row, keys: [key] })) : [row]
}

/**
 * A long key may stand in several rows: with and without a value, or with one of its values, as `ls` has
 * `-p, --indicator-style=slash`. It then gets one form for all, and the short keys beside it take no value.
 */
function unified(rows: readonly OptionRow[]): OptionRow[] {
  const uses = new Map<string, Written[]>()
  for (const written of rows.flatMap(({ keys }) => keys)) {
    const same = uses.get(written.key) ?? []
    same.push(written)
    uses.set(written.key, same)
  }
  const isLiteral = ({ values: [value = ''] }: Written): boolean => /^[a-z\d-]+$/.test(value)
  const isSpread = ({ key }: Written): boolean => {
    const same = uses.get(key) ?? []
    return key.startsWith('--') && same.length > 1 && same.length < 50 && same.some((each) => each.isJoined)
  }
  return rows.flatMap((row) => {
    const spread = row.keys.find(isSpread)
    if (spread === undefined || (row.keys.length > 1 && hasValue(spread) && !isLiteral(spread))) return [row]
    const same = uses.get(spread.key) ?? []
    const general = same.find((each) => hasValue(each) && !isLiteral(each))
    const isOptional = same.some((each) => !hasValue(each) || each.isOptional)
    const merged = { ...spread, values: general?.values ?? ['WORD'], isOptional, isJoined: true }
    const others = row.keys.filter(({ key }) => key !== spread.key)
    const isHome = spread === (general ?? same[0])
    return [...(others.length > 0 ? [{ ...row, keys: others }] : []), ...(isHome ? [{ ...row, keys: [merged] }] : [])]
  })
}

export function optionsFrom(rows: readonly OptionRow[], conventions: Conventions, changes: Changes): DraftOption[] {
  const real = rows.flatMap(separated).map((row) => {
    for (const each of row.keys) if (!isRealKey(each)) changes.tell(CHANGES.unreadLine(row.line, each.key))
    return { ...row, keys: row.keys.filter(isRealKey) }
  })
  return unified(real).flatMap((row) => optionFor(row, conventions, changes))
}
