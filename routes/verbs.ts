import { COMMAND_VERBS } from './commands.ts'
import { CONFIG_VERBS } from './config.ts'
import { COOKIE_VERBS } from './cookies.ts'
import { GRAMMAR_VERBS } from './grammars.ts'
import { IMPORT_VERBS } from './import.ts'
import { TEXT_VERBS } from './text.ts'
import { VALUE_VERBS } from './values.ts'
import type { Verb } from './verb.ts'
import { WORD_VERBS } from './words.ts'
/** Every route that parses. */
export const VERBS: readonly Verb[] = [
  ...GRAMMAR_VERBS,
  ...CONFIG_VERBS,
  ...VALUE_VERBS,
  ...WORD_VERBS,
  ...TEXT_VERBS,
  ...COOKIE_VERBS,
  ...COMMAND_VERBS,
  ...IMPORT_VERBS,
]
