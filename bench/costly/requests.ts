import { ANSWERS } from './answers.ts'
import { CHAT } from './chat.ts'
import { COOKIES } from './cookies.ts'
import { EVENTS } from './events.ts'
import { FILES } from './files.ts'
import { IMPORTS } from './imports.ts'
import { DERIVED, LINES } from './lines.ts'
import type { CostlyRequest } from './parts.ts'
import { SCRIPTS } from './scripts.ts'
import { STORING } from './storing.ts'
import { TREES } from './trees.ts'
import { MATCHING, NUMBERS } from './values.ts'

/** Requests that keep within the limits and ask for as much work, memory or answer as they can. */
export const COSTLY_REQUESTS: Record<string, CostlyRequest> = {
  ...LINES,
  ...DERIVED,
  ...TREES,
  ...ANSWERS,
  ...MATCHING,
  ...NUMBERS,
  ...FILES,
  ...CHAT,
  ...COOKIES,
  ...IMPORTS,
  ...SCRIPTS,
  ...EVENTS,
  ...STORING,
}
