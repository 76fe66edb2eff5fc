import type { RE2JS as Program } from 're2js'
import { type JsonObject, setOwn } from '../core/json.ts'
import { library } from '../core/libraries.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, tooLarge } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'

export type Search = (text: string) => Outcome<boolean>

export const LONGEST_PATTERN = 2000
const LARGEST_PROGRAM = 10_000
const MOST_REPEATS = 1000
/** Anchored, with no choice but how often one character repeats, as in `^.{1,280}$`. */
const ONE_COUNTED_RUN = /^\^[^(|*+?{]*\{\d+,?\d*\}[^(|*+?{]*$/

/** Without the braces of escapes such as `\x{2028}`, which count no repeats. */
function outlineOf(pattern: string): string {
  return pattern.replace(/(\\x)\{\w+\}|(\\.)/gs, '$1$2')
}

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
  const price = PRICES.compile.pattern
  const classes = unicodeClasses * price.unicodeClass + foldedCharacters(pattern) * price.foldedCharacter
  return price.base + pattern.length * price.character + estimatedSize(outlineOf(pattern)) * price.instruction + classes
}

function programOf(pattern: string): Program {
  const re2 = library('re2js')
  const oversized = (): Error => badDefinition('/pattern', 'the pattern is too large')
  if (pattern.length > LONGEST_PATTERN) throw oversized()
  if (!afford(priceOf(pattern))) throw tooLarge('/pattern', 'the patterns are too much for one request to compile')
  try {
    const program = re2.RE2JS.compile(pattern)
    if (program.programSize() > LARGEST_PROGRAM) throw oversized()
    return program
  } catch (error) {
    throw error instanceof re2.RE2JSException ? badDefinition('/pattern', `bad RE2 pattern: ${error.message}`) : error
  }
}

/** How many states may be alive at once. A repeat of one character unrolls no further than the text is long. */
function widthOf(pattern: string, size: number): (length: number) => number {
  if (/\)\{/.test(pattern)) return () => size
  const runs = ONE_COUNTED_RUN.test(pattern) ? 0 : pattern.split('{').length - 1
  return (length) => Math.min(size, pattern.length + 2 * runs * length)
}

/** Pays for one run of a program over a text. Each group that is kept adds to the work of a step. */
function payerFor(pattern: string, program: Program, groups: number): (text: string) => boolean {
  const size = program.programSize()
  const widthFor = widthOf(outlineOf(pattern), size)
  const step = PRICES.convert.patternStep * (groups === 0 ? 1 : 2 + groups / 4)
  return (text) => afford((size + (text.length + 10) * widthFor(text.length)) * step)
}

function searchFor(pattern: string): Search {
  const program = programOf(pattern)
  const pay = payerFor(pattern, program, 0)
  // `test` would build an automaton, and keep its states for as long as the definition is cached.
  return (text) => (pay(text) ? program.matcher(text).find() : TOO_COSTLY)
}

export interface Groups {
  names: readonly string[]
  /** The named groups that took part; undefined unless the pattern matches all of the text. */
  groupsIn(text: string): Outcome<JsonObject> | undefined
}

export function compileGroups(pattern: string): Groups {
  const program = programOf(pattern)
  const pay = payerFor(pattern, program, program.groupCount())
  const places = Object.entries(program.namedGroups())
  return {
    names: places.map(([name]) => name),
    groupsIn(text) {
      if (!pay(text)) return TOO_COSTLY
      const matcher = program.matcher(text)
      if (!matcher.matches()) return undefined
      const groups: JsonObject = {}
      for (const [name, place] of places) {
        const part = matcher.group(place)
        if (typeof part === 'string') setOwn(groups, name, part)
      }
      return groups
    },
  }
}

export function compilePattern(pattern: string, known: Map<string, Search> | undefined): Search {
  const search = known?.get(pattern) ?? searchFor(pattern)
  known?.set(pattern, search)
  return search
}
