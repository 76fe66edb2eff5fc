import * as engines from './other-engines.ts'

/** The build for Node puts these in a file of their own, which is loaded at the first call. */
export function later(): typeof engines {
  return engines
}
