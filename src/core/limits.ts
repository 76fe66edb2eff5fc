/** Bounds on what a request may produce. Those on what it may send are in `schemas/limits.ts`. */
export const LIMITS = {
  integerBits: 65_536,
  textBytes: 1024 * 1024,
  nesting: 200,
  /** A catalog grows one command at a time too, so its schema cannot hold these. */
  commands: 5_000,
  commandNesting: 16,
  storedBytes: 8 * 1024 * 1024,
  /** A rendered line must be one that a request may send. */
  renderedCharacters: 65_536,
  renderedWords: 10_000,
} as const
