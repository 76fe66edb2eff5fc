import { clipped } from '../core/code-points.ts'
import { getOwn } from '../core/json.ts'
import { NearMisses } from '../core/near-misses.ts'
import { alternatives } from './lists.ts'

const MOST_LISTED = 8
const ECHOED_CHARACTERS = 60

/** What other parsers call our fields and types. */
const OTHER_NAMES = new Map(
  Object.entries({
    description: ['summary', 'help'],
    options: ['table'],
    args: ['operands', 'argv'],
    arguments: ['operands', 'argv'],
    subcommands: ['commands'],
    integer: ['int'],
    number: ['double'],
    enum: ['choice', 'choices'],
    array: ['list'],
    text: ['string', 'line'],
    line: ['script', 'text', 'lines'],
    flag: ['boolean'],
    bool: ['boolean'],
    global: ['inherited'],
    persistent: ['inherited'],
    variadic: ['multiple'],
    alias: ['aliases'],
    prefix: ['prefixes'],
  }),
)

/** Fields that people put in one kind of object, which belong to another. By that kind, then by the field. */
const BELONGS_ELSEWHERE: Readonly<Record<string, Record<string, string>>> = {
  Operand: {
    required: 'an operand is required unless it has "optional" or a "default"',
    key: 'an operand is given by its place; what has a key is an entry of "table"',
    aliases: 'an operand has no key; aliases belong to an entry of "table"',
    count: 'an operand takes several words with "multiple", "minCount" and "maxCount"',
    implied: 'an operand that may be left out has a "default"',
    needs: '"needs" goes on the command, or on an entry of "table"',
    greedy: 'an operand takes the remaining text with "rest"',
  },
  TableEntry: {
    optional: 'an entry is optional unless it has "required"',
    rest: 'an entry that takes all later words has "type": "rest"',
    passOver: '"passOver" is for operands; an entry whose value may be left out has "implied"',
    short: 'a short key goes in "aliases", with its dash',
    long: 'a long key goes in "key", with its dashes',
  },
  Command: {
    help: 'a command is described by its "summary"',
    prefixes: '"prefixes" goes on the catalog',
    syntax: '"syntax" goes on the catalog or the request',
    strict: '"strict" goes in "flags", or on the catalog',
  },
  Catalog: {
    operands: '"operands" go on a command; a "defaultCommand" takes words that name none',
    context: '"context" goes beside the catalog, in the request',
    line: '"line" goes beside the catalog, in the request',
  },
  ArgvRequest: {
    operands: 'a table leaves other words in "leftovers"; a command of a catalog has "operands"',
    strict: '"strict" goes in "flags"',
  },
}

/** Where the fields of a request stand that people send at its top. */
const NESTED_IN: Readonly<Record<string, readonly string[]>> = {
  context: ['now', 'timeZone', 'locale', 'grants', 'lists', 'env'],
  catalog: ['commands', 'botName', 'abbreviations', 'strict', 'quiet'],
}

function guess(word: string, known: readonly string[]): string {
  const meant = OTHER_NAMES.get(word)?.find((name) => known.includes(name)) ?? new NearMisses(known).of(word)[0]
  return meant === undefined ? '' : `; did you mean "${meant}"?`
}

export function strayField(field: string, known: readonly string[], kind = ''): string {
  const home = known.find((name) => getOwn(NESTED_IN, name)?.includes(field))
  const hint = getOwn(getOwn(BELONGS_ELSEWHERE, kind), field) ?? (home && `it goes in "${home}"`)
  return `unknown field "${clipped(field, ECHOED_CHARACTERS)}"${hint === undefined ? guess(field, known) : `; ${hint}`}`
}

export function absentField(field: string): string {
  return `the field "${field}" is required`
}

function withArticle(kind: string): string {
  if (kind === 'undefined') return 'empty'
  return kind === 'null' ? kind : `${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}`
}

/** What can be wrong with one value. Each follows the name of its place. */
export const COMPLAINTS = {
  type: (wanted: readonly string[], found: string): string =>
    `must be ${alternatives(wanted.map(withArticle))}, not ${withArticle(found)}`,
  enum(allowed: readonly string[], found: string): string {
    const word = clipped(found, ECHOED_CHARACTERS)
    if (allowed.length <= MOST_LISTED) return `cannot be "${word}"; it must be ${alternatives(allowed)}`
    const advice =
      guess(word, allowed) || `; /docs lists all ${allowed.length}, such as ${alternatives(allowed.slice(0, 3))}`
    return `cannot be "${word}"${advice}`
  },
  maxItems: (most: number): string => `may have at most ${most} items`,
  minItems: (least: number): string => `must have at least ${least} ${least === 1 ? 'item' : 'items'}`,
  maxLength: (most: number): string => `may have at most ${most} characters`,
  minLength: 'may not be empty',
  pattern: 'may not hold control characters',
  minimum: (least: number): string => `must be >= ${least}`,
  maximum: (most: number): string => `must be <= ${most}`,
}

/** `/table/3/type` as `"table[3].type"`. */
export function placeName(pointer: string): string {
  const path = pointer.replace(/\/(\d+)(?=\/|$)/g, '[$1]').replaceAll('/', '.')
  return pointer === '' ? 'the body' : `"${clipped(path.slice(1), 4 * ECHOED_CHARACTERS)}"`
}
