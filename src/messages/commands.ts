import { type Failure, fixedFailure, reason } from './failure.ts'

interface Word {
  word: string
}

const MOST_LISTED = 30

export const NOT_A_COMMAND = fixedFailure('not-a-command', 'the input is not a command')
export const LINE_TOO_LONG = fixedFailure('limit', 'the line would be longer than a request may send')

export const NESTS_TOO_DEEP = fixedFailure('limit', 'commands may stand inside each other at most 16 deep')

export const unknownCommand = reason('unknown-command', ({ word }: Word) => `invalid command name "${word}"`)
export const ambiguousCommand = reason('ambiguous-command', ({ word }: Word) => `ambiguous command name "${word}"`)

interface SubcommandMiss extends Word {
  mayAbbreviate: boolean
  /** The subcommands, in order of their code points. */
  names: readonly string[]
}

/** As a Tcl ensemble lists its subcommands. */
export const unknownSubcommand = reason('unknown-command', ({ word, mayAbbreviate, names }: SubcommandMiss) => {
  const isListed = names.length > 0 && names.length <= MOST_LISTED
  const listed = isListed
    ? names.map((name, place) => (place > 0 && place === names.length - 1 ? `or ${name}` : name))
    : []
  return `unknown ${mayAbbreviate ? 'or ambiguous ' : ''}subcommand "${word}"${isListed ? `: must be ${listed.join(', ')}` : ''}`
})

export const noSubcommands = reason(
  'unknown-command',
  ({ command }: { command: string }) => `"${command}" has no subcommands`,
)

/** Tcl_WrongNumArgs, for words that are quoted already. */
export function wrongArgsMessage(call: string): string {
  return `wrong # args: should be "${call}"`
}

export const wrongArguments = reason('wrong-arguments', ({ call }: { call: string }) => wrongArgsMessage(call))

export const unknownName = reason(
  'unknown-option',
  ({ command, name }: { command: readonly string[]; name: string }) =>
    `"${command.join(' ')}" has no value named "${name}"`,
)

export const unsafeToRender = reason(
  'invalid-value',
  ({ cause }: { cause: Failure }) => `no words that are safe to run give these values: ${cause.message}`,
)

export const cannotRender = reason(
  'invalid-value',
  ({ name }: { name: string | undefined }) =>
    `no input of this command gives ${name === undefined ? 'these values' : `"${name}" this value`}`,
)
