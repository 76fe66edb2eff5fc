import type { Assignment } from 'unbash'
import { Failure, type Outcome } from '../messages/failure.ts'
import { BRACES, guardedVariable, NOT_UNDERSTOOD, TILDE } from '../messages/script.ts'
import { hasBraces, hasTilde, spell } from './word.ts'

const GUARDED_PREFIX = /^(?:BASH_|LD_|DYLD_)/
const GUARDED = new Set([
  // These choose the program, or code that it loads.
  ...['PATH', 'IFS', 'ENV', 'EXECIGNORE', 'GCONV_PATH'],
  // These change how Bash reads and expands, also in a program that is a script itself.
  ...['SHELLOPTS', 'BASHOPTS', 'POSIXLY_CORRECT', 'GLOBIGNORE', 'PS4', 'TEXTDOMAIN', 'TEXTDOMAINDIR'],
  // Bash refuses a value for these, or may take it for arithmetic, which can run commands.
  ...['UID', 'EUID', 'PPID', 'BASHPID', 'RANDOM', 'SRANDOM', 'SECONDS', 'OPTIND', 'HISTCMD', 'LINENO', 'MAILCHECK'],
  ...['GROUPS', 'FUNCNAME', 'DIRSTACK', 'PIPESTATUS', '_'],
])

/** The failure of setting a variable that no `allow` lets pass. */
export function guardOf(variable: string): Failure | undefined {
  return GUARDED.has(variable) || GUARDED_PREFIX.test(variable) ? guardedVariable({ variable }) : undefined
}

/** Only `NAME=text` is understood: appending, subscripts and arrays depend on what the shell holds. */
export function readAssignment(script: string, node: Assignment): Outcome<[name: string, value: string]> {
  const { name } = node
  const word = guardOf(name) ?? spell(script, node)
  if (word instanceof Failure) return word
  if (!/^[A-Za-z_]\w*$/.test(name) || !word.bare.startsWith(`${name}=`)) return NOT_UNDERSTOOD
  if (hasBraces(word, script.slice(node.pos, node.end))) return BRACES
  return hasTilde(word.bare) ? TILDE : [name, word.text.slice(name.length + 1)]
}
