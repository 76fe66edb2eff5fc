const MEBIBYTE = 1024 * 1024

/** The sizes that a request may not pass. Limits on what a request produces are in `src/core/limits.ts`. */
export const REQUEST_LIMITS = {
  bodyBytes: MEBIBYTE,
  storedBodyBytes: 8 * MEBIBYTE,
  wordCharacters: 65_536,
  words: 10_000,
  entries: 2_000,
  commands: 5_000,
  lines: 1_000,
  commandNesting: 16,
  idCharacters: 200,
} as const
