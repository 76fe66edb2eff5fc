/** Bounds on what a request may produce. Passing one is a failure with the code `limit`. */
export const LIMITS = {
  integerBits: 65_536,
  textBytes: 1024 * 1024,
  nesting: 200,
} as const
