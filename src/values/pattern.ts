import { RE2JS, RE2JSException } from 're2js'
import type { Outcome } from '../core/failure.ts'
import { derived } from '../core/lazy.ts'
import { badDefinition } from '../core/refusal.ts'
import { afford, currentBudget, TOO_COSTLY } from '../core/work.ts'

type Search = (text: string) => Outcome<boolean>

const LONGEST_PATTERN = 2000
const LARGEST_PROGRAM = 10_000
const MOST_REPEATS = 1000
const UNITS_PER_STEP = 40
/** Anchored, with no choice but how often one character repeats, as in `^.{1,280}$`. */
const ONE_COUNTED_RUN = /^\^[^(|*+?{]*\{\d+,?\d*\}[^(|*+?{]*$/

/** RE2 unrolls counted repeats. Those of groups may be nested, so they multiply. */
function estimatedSize(pattern: string): number {
  let [size, growth] = [pattern.length, 1]
  for (const [, ofGroup, least, most] of pattern.matchAll(/(\)?)\{(\d+),?(\d*)\}/g)) {
    const count = Math.min(Number(most || least) || 1, MOST_REPEATS)
    if (ofGroup) growth *= count
    else size += 2 * count
  }
  return Math.min(size * growth, pattern.length * MOST_REPEATS)
}

/** To ignore case, RE2 folds each character of a range. */
function foldedCharacters(pattern: string): number {
  const ends = /\(\?\w*i/.test(pattern) ? [...pattern.matchAll(/-(?:\\x\{([\da-f]+)|\\?(\P{ASCII}))/giu)] : []
  return ends.reduce((sum, [, hex, last]) => sum + (last?.codePointAt(0) ?? Number.parseInt(hex ?? '', 16)), 0)
}

function priceOf(pattern: string): number {
  const unicodeClasses = pattern.split(/\\p/i).length - 1
  const classes = unicodeClasses * 1_000_000 + foldedCharacters(pattern) * 100
  return 30_000 + pattern.length * 2000 + estimatedSize(pattern) * 2000 + classes
}

function programOf(pattern: string): RE2JS {
  const tooLarge = (): Error => badDefinition('/pattern', 'the pattern is too large')
  if (pattern.length > LONGEST_PATTERN) throw tooLarge()
  if (!afford(priceOf(pattern))) throw badDefinition('/pattern', 'the patterns are too much for one request to compile')
  try {
    const program = RE2JS.compile(pattern)
    if (program.programSize() > LARGEST_PROGRAM) throw tooLarge()
    return program
  } catch (error) {
    throw error instanceof RE2JSException ? badDefinition('/pattern', `bad RE2 pattern: ${error.message}`) : error
  }
}

/** How many states may be alive at once. A repeat of one character unrolls no further than the text is long. */
function widthOf(pattern: string, size: number): (length: number) => number {
  if (/\)\{/.test(pattern)) return () => size
  const runs = ONE_COUNTED_RUN.test(pattern) ? 0 : pattern.split('{').length - 1
  return (length) => Math.min(size, pattern.length + 2 * runs * length)
}

function searchFor(pattern: string): Search {
  const program = programOf(pattern)
  const size = program.programSize()
  const widthFor = widthOf(pattern, size)
  // `test` would build an automaton, and keep its states for as long as the definition is cached.
  return (text) =>
    afford((size + (text.length + 10) * widthFor(text.length)) * UNITS_PER_STEP)
      ? program.matcher(text).find()
      : TOO_COSTLY
}

const searchesOf = derived((_budget: object) => new Map<string, Search>())

/** A definition that uses one pattern in many places pays for it once. */
export function compilePattern(pattern: string): Search {
  const searches = searchesOf(currentBudget())
  const search = searches.get(pattern) ?? searchFor(pattern)
  searches.set(pattern, search)
  return search
}
