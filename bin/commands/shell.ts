import type { InputError, Json } from '../../schemas/common.ts'
import { getOwn } from '../../src/core/json.ts'
import { print, printJson, STATUS, type Status, Stop, stop, tell } from './terminal.ts'
import { located, type Remark } from './wording.ts'

/** With a prefix, no name can be one that a shell or a program gives a meaning to, such as `PATH` or `IFS`. */
const PREFIX = 'arg_'
const SOUND_PREFIX = /^[a-z][a-z\d_]*_$/
const COMMAND_VARIABLE = 'argwire_command'

export interface Answer {
  ok: boolean
  error?: InputError
  errors?: InputError[]
  warnings?: Remark[]
  command?: string[]
  values?: Record<string, Json>
}

/** One word of a POSIX shell that stands for exactly this text. */
export function quoted(text: string): string {
  if (text.includes('\0')) throw stop('a shell cannot hold the character NUL')
  return `'${text.replaceAll("'", "'\\''")}'`
}

function variableFor(name: string): string {
  return name.replace(/\W/gu, (character) => {
    const code = character.codePointAt(0) ?? 0
    return code < 128 ? '_' : `u${code.toString(16)}`
  })
}

function textOf(value: Json): string {
  return value === null ? '' : typeof value === 'object' ? JSON.stringify(value) : String(value)
}

/** A list is its items in quotes, which is all that `sh` can hold. The shells that have arrays get one. */
function assignment(variable: string, value: Json | undefined): string {
  if (value === undefined) return `unset ${variable}`
  if (!Array.isArray(value)) return `unset ${variable}; ${variable}=${quoted(textOf(value))}`
  const items = quoted(value.map((item) => quoted(textOf(item))).join(' '))
  return `unset ${variable}; ${variable}=${items}\n[ -z "\${BASH_VERSION-}\${ZSH_VERSION-}" ] || eval "${variable}=($${variable})"`
}

/** A declared name that has no value is unset, so that it cannot keep one from the environment. */
function assignments({ command, values = {} }: Answer, declared: readonly string[], prefix: string): string {
  const names = new Map<string, string>(command === undefined ? [] : [[COMMAND_VARIABLE, 'the command']])
  const lines = command === undefined ? [] : [assignment(COMMAND_VARIABLE, command.join(' '))]
  for (const name of new Set([...Object.keys(values), ...declared])) {
    const variable = prefix + variableFor(name)
    const rival = names.get(variable)
    if (rival !== undefined)
      throw stop(`${rival} and "${name}" would share the variable ${variable}; give one another "name"`)
    names.set(variable, `"${name}"`)
    lines.push(assignment(variable, getOwn(values, name)))
  }
  return lines.join('\n')
}

/** Prints a page of help or a version, and ends the script. */
export function printPage(text: string): Status {
  print(`printf '%s\\n' ${quoted(text)}\nexit 0`)
  return STATUS.done
}

/** Prints an answer as JSON, or for `eval`. `declared` gives the names that it could have had. */
export function report(
  answer: Answer,
  { shell, prefix = PREFIX }: { shell: boolean; prefix?: string },
  declared: () => string[],
): Status {
  const { error, errors, warnings = [] } = answer
  if (!shell) {
    printJson(answer)
    return answer.ok ? STATUS.done : STATUS.refused
  }
  if (!SOUND_PREFIX.test(prefix))
    throw stop('--prefix must be in lower case and end in an underscore, as opt_ does', STATUS.badUsage)
  if (error?.code === 'help' || error?.code === 'version') return printPage(error.message)
  if (error !== undefined) {
    const usage = error.usage === undefined ? [] : [`Usage: ${error.usage}`]
    throw new Stop([...(errors ?? [error]).map((each) => located(each)), ...usage])
  }
  tell(...warnings.map((warning) => located(warning, 'warning: ')))
  print(assignments(answer, declared(), prefix))
  return STATUS.done
}
