import type { ParsedScript } from 'unbash'
import { library } from '../core/libraries.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { badScript, strayCharacter, TOO_NESTED } from '../messages/script.ts'
import { placed } from './model.ts'

/** A NUL cannot be passed, Bash uses U+0001 and U+007F as marks of its own, and half a character has no bytes. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the ones to find
const STRAY = /[\0\x01\x7f\p{Surrogate}]/u

/**
 * At each of these the parser may read the rest of the script again. They are counted wherever they stand,
 * because a count that knew of quotes would be a second parser, and could be led astray.
 */
const NESTING = /(?:[$<>]|\\\n)\(|<</g
const MOST_REREAD = 600_000

function nestingFault(script: string): Outcome<undefined> {
  let reread = 0
  for (const { index } of script.matchAll(NESTING)) {
    reread += script.length - index
    if (reread > MOST_REREAD) return placed(script, { failure: TOO_NESTED, start: index, end: index + 2 })
  }
  return afford(script.length * PRICES.script.character) ? undefined : TOO_COSTLY
}

function treeOf(script: string): ParsedScript | undefined {
  try {
    return library('unbash').parse(script)
  } catch (error) {
    // The parser bounds its own depth, but for chains of `coproc` or of function definitions.
    if (error instanceof RangeError) return undefined
    throw error
  }
}

export function parseScript(script: string): Outcome<ParsedScript> {
  const stray = script.search(STRAY)
  if (stray >= 0) {
    return placed(script, { failure: strayCharacter({ code: script.charCodeAt(stray) }), start: stray, end: stray + 1 })
  }
  const fault = nestingFault(script)
  if (fault !== undefined) return fault
  const tree = treeOf(script)
  if (tree === undefined) return placed(script, { failure: TOO_NESTED, start: 0, end: script.length })
  const error = tree.errors?.[0]
  if (error === undefined) return tree
  return placed(script, { failure: badScript({ problem: error.message }), start: error.pos, end: script.length })
}
