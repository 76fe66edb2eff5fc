import type { Catalog } from '../schemas/catalog.ts'
import type { TableEntry } from '../schemas/table.ts'

export interface BenchOption {
  name: string
  type: 'string' | 'int' | 'flag'
}

export const STORED_COMMANDS = 200

const TYPES = ['string', 'int', 'flag'] as const
const CONSONANTS = 'bcdfghklmprstvw'
const VOWELS = 'aeiou'

/** The same pseudo-random numbers in every run. */
export function randomBelow(seed: number): (limit: number) => number {
  let state = seed
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647
    return state % limit
  }
}

/** Different pronounceable names of six or eight letters. */
function names(count: number, seed: number): string[] {
  const below = randomBelow(seed)
  const syllable = (): string => CONSONANTS.charAt(below(CONSONANTS.length)) + VOWELS.charAt(below(VOWELS.length))
  const made = new Set<string>()
  while (made.size < count) made.add(Array.from({ length: 3 + below(2) }, syllable).join(''))
  return [...made]
}

export function optionsOf(count: number, seed = 1): BenchOption[] {
  return names(count, seed).map((name, place) => ({ name, type: TYPES[place % TYPES.length] ?? 'flag' }))
}

export function tableOf(options: readonly BenchOption[]): TableEntry[] {
  return options.map(({ name, type }) => ({ key: `--${name}`, type }))
}

/** Twelve words: two strings, two integers, two flags and two operands. No two calls give the same. */
export function wordsFor(options: readonly BenchOption[], below: (limit: number) => number): string[] {
  const keys = (type: BenchOption['type']): [string, string] => {
    const ofType = options.filter((option) => option.type === type)
    const first = below(ofType.length)
    const second = (first + 1 + below(ofType.length - 1)) % ofType.length
    return [`--${ofType[first]?.name}`, `--${ofType[second]?.name}`]
  }
  const [strings, integers, flags] = [keys('string'), keys('int'), keys('flag')]
  const part = (place: 0 | 1): string[] => [
    strings[place],
    `text${below(10_000)}`,
    integers[place],
    String(below(100_000)),
    flags[place],
    `file${below(10_000)}.txt`,
  ]
  return [...part(0), ...part(1)]
}

export interface BenchCatalog {
  catalog: Catalog
  /** Lines spread over all commands. `mistyped` has a slip in the command or in an option, by turns. */
  lines: string[]
  mistyped: string[]
}

function slip(word: string): string {
  return word.slice(0, -3) + word.slice(-2, -1) + word.slice(-3, -2) + word.slice(-1)
}

export function commandsOf(count: number, optionCount = 20, seed = 0): { name: string; options: BenchOption[] }[] {
  return names(count, 7 + seed).map((name, place) => ({
    name,
    options: optionsOf(optionCount, 100 + place + seed * count),
  }))
}

export function catalogOf(commandCount: number, lineCount: number, optionCount = 20, seed = 0): BenchCatalog {
  const commands = commandsOf(commandCount, optionCount, seed)
  const below = randomBelow(3)
  const typed = Array.from({ length: lineCount }, (_, place) => {
    const { name = '', options = [] } = commands[(place * 7919) % commandCount] ?? {}
    return [`/${name}`, ...wordsFor(options, below)]
  })
  const operands = [{ name: 'files', type: 'string' as const, multiple: true }]
  return {
    catalog: {
      prefixes: ['/'],
      commands: commands.map(({ name, options }) => ({ name, table: tableOf(options), operands })),
    },
    lines: typed.map((words) => words.join(' ')),
    mistyped: typed.map((words, place) =>
      words.map((word, index) => (index === (place % 2) * 7 ? slip(word) : word)).join(' '),
    ),
  }
}
