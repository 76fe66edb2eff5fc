import { clipped } from '../core/code-points.ts'
import { type Failure, fixedFailure, reason } from './failure.ts'

const ECHOED = 60

function unknowable(what: string, advice = ''): Failure {
  return fixedFailure('dynamic', `${what}, so what would run is not known${advice && `; ${advice}`}`)
}

const AS_TEXT = 'put it in single quotes to pass it as text'

export const VARIABLE = unknowable('this is a variable', AS_TEXT)
export const SUBSTITUTION = unknowable('this is a substitution', AS_TEXT)
export const BRACES = unknowable('Bash may expand these braces', 'write each word out, or quote them')
export const TILDE = unknowable('Bash replaces "~" with a folder', 'write the path out')
export const GLOB = unknowable('Bash replaces this pattern with the names of files', AS_TEXT)
export const HERE_DOCUMENT = fixedFailure('dynamic', 'here-documents and here-strings are not understood')
export const NOT_UNDERSTOOD = fixedFailure('dynamic', 'this is not among the forms of Bash that are understood')
export const TOO_NESTED = fixedFailure('dynamic', 'the script may nest too deeply to be read; send less at once')
export const UNCERTAIN_ESCAPE = fixedFailure(
  'dynamic',
  'this escape gives no text, or text that depends on the shell and its locale; write the character itself',
)
export const LOOSE_GLOB = fixedFailure(
  'dynamic',
  'this pattern could match a file that is named like an option; start it with "./", or put it after "--"',
)
export const MISPLACED_GLOB = fixedFailure(
  'dynamic',
  'a pattern may become any number of words, so it passes only where the command takes any number of files',
)

export const compoundCommand = reason(
  'dynamic',
  ({ keyword }: { keyword: string }) =>
    `"${keyword}" is not understood: a script may hold only simple commands, lists, pipes and groups`,
)
export const FUNCTION_DEFINITION = unknowable('a function changes what a name means')
export const builtin = reason(
  'dynamic',
  ({ program }: { program: string }) =>
    `"${clipped(program, ECHOED)}" is built into Bash, and may run other commands or change what later ones mean`,
)
export const builtinWithVariable = reason(
  'dynamic',
  ({ program, form }: { program: string; form: string }) =>
    `with "${form}", "${program}" works on a variable, which may run other commands or change what later ones mean`,
)

export const ASSIGNMENT = fixedFailure('forbidden', 'assignments are not allowed')
export const REDIRECTION = fixedFailure(
  'forbidden',
  'redirections are allowed only between descriptors and to /dev/null',
)
export const NO_COMMAND = fixedFailure('forbidden', 'an assignment or a redirection without a command is never allowed')
export const NETWORK_REDIRECTION = fixedFailure('forbidden', 'a redirection to /dev/tcp or /dev/udp is never allowed')
export const guardedVariable = reason(
  'forbidden',
  ({ variable }: { variable: string }) => `"${clipped(variable, ECHOED)}" changes what runs, and may never be set`,
)

export const badScript = reason('syntax', ({ problem }: { problem: string }) => clipped(problem, 200))
export const strayCharacter = reason(
  'syntax',
  ({ code }: { code: number }) => `Bash cannot be given U+${code.toString(16).toUpperCase().padStart(4, '0')} safely`,
)
export const tooManyCommands = reason(
  'limit',
  ({ most }: { most: number }) => `a script may have ${most} commands at most`,
)
