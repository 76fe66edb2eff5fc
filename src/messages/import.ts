import { clipped } from '../core/code-points.ts'
import { LIMITS } from '../core/limits.ts'
import { fixedFailure, reason } from './failure.ts'

const LONGEST_ECHO = 80
const MOST_LISTED = 20

const quoted = (text: string): string => `"${clipped(text, LONGEST_ECHO)}"`

function listed(items: readonly string[]): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : ''
  return items.slice(0, MOST_LISTED).map(quoted).join(', ') + more
}

const SPLIT_IT = 'import a part of it, such as one subcommand'

export const tooManyCommands = reason(
  'limit',
  () => `the grammar has more than ${LIMITS.commands} commands, the most that a catalog may have; ${SPLIT_IT}`,
)
export const tooManyEntries = reason(
  'limit',
  ({ command, most }: { command: string; most: number }) =>
    `${quoted(command)} has more than ${most} options, operands or rules, the most that a command may have`,
)
export const NESTED_TOO_DEEPLY = fixedFailure(
  'limit',
  `the commands nest more than ${LIMITS.commandNesting} deep, the most that a catalog allows`,
)
export const CATALOG_TOO_LARGE = fixedFailure(
  'limit',
  `the catalog would be larger than ${LIMITS.storedBytes / 2 ** 20} MiB, the most that can be stored; ${SPLIT_IT}`,
)
export const IMPORT_TOO_COSTLY = fixedFailure(
  'limit',
  `the grammar needs more work than one request may take; ${SPLIT_IT}`,
)
export const unusableCatalog = reason(
  'limit',
  ({ cause }: { cause: string }) => `the grammar gives no catalog that can be used: ${cause}`,
)

export const wrongForm = reason(
  'syntax',
  ({ pointer, wanted }: { pointer: string; wanted: Wanted }) => `expected ${WANTED[wanted]} (at ${pointer})`,
)
const WANTED = {
  object: 'an object',
  list: 'a list',
  name: 'a name',
  names: 'a name or a list of names',
  optionType: "one of Discord's option types, from 1 to 11",
  choice: 'a string or a number',
  commands: 'a list of application commands',
  tools: 'a list of tools',
}
export type Wanted = keyof typeof WANTED

export const unusableProgram = reason(
  'syntax',
  ({ program }: { program: string }) => `${quoted(program)} cannot be the name of a program; send another "name"`,
)
export const NO_PROGRAM_NAME = fixedFailure('syntax', 'the grammar does not name its program; send a "name"')

export const badSpec = reason('syntax', ({ line, cause }: { line: number; cause: string }) => `line ${line}: ${cause}`)
export const SPEC_FAULTS = {
  notKdl: (cause: string) => `this is not KDL: ${clipped(cause, 200)}`,
  tooDeep: 'its blocks nest too deeply',
  empty: 'this is no usage spec: it has no "bin", "name", "flag", "arg" or "cmd"',
  needsText: (node: string) => `${quoted(node)} needs a string after it`,
  wrongValue: (property: string, kind: 'boolean' | 'count') =>
    `${quoted(property)} must be ${kind === 'count' ? 'a whole number' : '#true or #false'}`,
  badFlag: (text: string) => `cannot read the flag ${quoted(text)}; expected a form such as "-u --user <name>"`,
  badArgument: (text: string) => `cannot read the argument ${quoted(text)}; expected a form such as "<file>"`,
  unknownSet: (name: string) => `there is no flagset ${quoted(name)}`,
  circularSet: (name: string) => `the flagset ${quoted(name)} uses itself, or sets nest too deeply`,
}

export const noHelpPage = reason(
  'syntax',
  ({ page, start }: { page: number; start: string }) =>
    `pages[${page}] is no help page: it has no usage line and no list of options or commands; ${
      start === '' ? 'it is empty (some programs print their help to standard error)' : `it starts ${quoted(start)}`
    }`,
)
export const damagedPage = reason(
  'syntax',
  ({ page, line }: { page: number; line: number }) =>
    `pages[${page}], line ${line}: there is a NUL character; the page is binary, or UTF-16 that was read as UTF-8`,
)
export const otherProgram = reason(
  'syntax',
  ({ page, program, first }: { page: number; program: string; first: string }) =>
    `pages[${page}] is of ${quoted(program)}, but an earlier page is of ${quoted(first)}; import one program at a time`,
)
export const repeatedPage = reason(
  'syntax',
  ({ page }: { page: number }) => `pages[${page}] is of the same command as an earlier page`,
)

/** The warnings of an import. */
export const CHANGES = {
  fieldLeftOut: (field: string, owners: readonly string[]) =>
    `${quoted(field)} is left out${owners.length === 0 ? '' : ` of ${listed(owners)}`}`,
  looksLeftOut: (fields: readonly string[]) => `fields that do not affect parsing are left out: ${listed(fields)}`,
  unsoundField: (field: string, owner: string, cause: string) =>
    `${quoted(field)} of ${quoted(owner)} is left out: ${clipped(cause, 200)}`,
  textCut: (owner: string) => `a text or a list of ${quoted(owner)} is too long for a catalog, and is cut`,
  unusableName: (name: string) => `${quoted(name)} cannot be a name or a key, and is left out`,
  repeatedName: (name: string) => `${quoted(name)} is declared twice; the second is left out`,
  renamed: (name: string, newName: string) => `the name ${quoted(name)} is taken, so it is ${quoted(newName)} here`,
  keyChanged: (key: string, newKey: string) => `the key ${quoted(key)} is read as ${quoted(newKey)}`,
  unknownRelation: (owner: string, other: string) =>
    `a condition of ${quoted(owner)} is left out: it names ${quoted(other)}, which it cannot reach`,
  unreachableOperand: (name: string, taker: string) =>
    `the operand ${quoted(name)} is left out: ${quoted(taker)} takes its words`,
  unknownDefault: (name: string) => `the default command ${quoted(name)} does not exist, and is left out`,
  asText: (owner: string) => `${quoted(owner)} has a type that a catalog lacks, and takes text`,

  innerCommand: (name: string) => `${quoted(name)} is another command; its words are taken, but not checked`,
  notLoaded: 'its grammar is in another spec ("loadSpec"), so it takes any operands and no further options',
  severalValues: (key: string) => `the values of ${quoted(key)} are one list, and their names are left out`,

  overridesAsConflict: (key: string) => `"overrides" of ${quoted(key)} is a conflict here: both together are refused`,
  delimitedOnce: (key: string) => `${quoted(key)} has a delimiter, so it may be given only once here`,
  hiddenAlias: (name: string) => `the hidden alias ${quoted(name)} is shown here`,

  noPage: (names: readonly string[]) =>
    `there is no page for ${listed(names)}, so each takes any operands, and no options of its own`,
  unclearOperands: 'its operands cannot be made out, so it takes any',
  operandsBeforeCommand: 'its usage has operands before the subcommand; here a line has either, and not both',
  unreadLine: (line: number, text: string) => `line ${line} looks like an option, but is left out: ${quoted(text)}`,
  longLine: (line: number) => `line ${line} is too long, and its end is left out`,
  guessedFlags: (keys: readonly string[]) =>
    `the page shows no value for ${listed(keys)}, so each is a flag; in this layout, some may take words`,

  textItems: (owner: string) => `the items of ${quoted(owner)} have no type, and are text`,
  emptyIsNull: (owner: string) => `${quoted(owner)} may be null, so empty text gives null`,
  patternAsRe2: (owner: string) =>
    `the "pattern" of ${quoted(owner)} cannot be translated from ECMAScript, and is read as RE2, where its meaning may differ`,
  furtherPages: 'the list has a "nextCursor": the tools of its further pages are missing',
  notTyped: (name: string) => `${quoted(name)} is picked from a menu and not typed, so it is left out`,
  permissions: 'who may use it is left out, so anyone can; add "needs" to guard it',
  choiceLabels: (name: string) => `the labels of the choices of ${quoted(name)} are left out; their values are typed`,
}

/** The messages of the rules that an import writes into a catalog. */
export const RULE_TEXTS = {
  conflict: (one: string, other: string) => `${quoted(one)} cannot be used with ${quoted(other)}`,
  needs: (one: string, other: string) => `${quoted(one)} needs ${quoted(other)}`,
  unless: (one: string, others: readonly string[]) => `${quoted(one)} is required without ${listed(others)}`,
  atMostOne: (members: readonly string[]) => `only one of ${listed(members)} may be given`,
  atLeastOne: (members: readonly string[]) => `one of ${listed(members)} is required`,
  alone: (one: string) => `${quoted(one)} must be given alone`,
}
