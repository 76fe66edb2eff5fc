import type { TableFlags } from '../../schemas/table.ts'
import type { Draft } from './draft.ts'

const DIGIT_KEY = /^-\d$/
const ONE_DASH_WORD = /^-\p{L}[\p{L}\p{N}_-]+$/u
const OWN_LONG_KEY = /^--(?!(?:help|version)$)/

/** Whether keys are words with one dash, as those of `find` are. Grammars also list habits such as `-la` as keys. */
function hasOneDashWords(keys: readonly string[]): boolean {
  const known = new Set(keys)
  const isCluster = (key: string): boolean => [...key.slice(1)].every((letter) => known.has(`-${letter}`))
  const words = keys.filter((key) => ONE_DASH_WORD.test(key) && !isCluster(key)).length
  return words > 1 || (words === 1 && !keys.some((key) => OWN_LONG_KEY.test(key)))
}

/** The flags of a command, with those that its keys show. One program reads all levels, so `noDashes` holds below too. */
export function flagsOf(
  { fields: { dialect, flags }, options, operands }: Draft,
  above: TableFlags | undefined,
): TableFlags | undefined {
  if (dialect !== undefined) return flags
  const keys = options.flatMap((option) => option.keys)
  // Go's reader ends its options at `--`, and the other two sources say that theirs has a use for dashes.
  const knowsDashes = flags?.oneDash || flags?.passUnknown || operands.some((operand) => operand.afterDashes)
  const shown: TableFlags = {}
  if (keys.filter((key) => DIGIT_KEY.test(key)).length > 1) shown.digitClusters = true
  if (!knowsDashes && (above?.noDashes || hasOneDashWords(keys))) shown.noDashes = true
  return Object.keys(shown).length === 0 ? flags : { ...flags, ...shown }
}
