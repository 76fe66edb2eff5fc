import { parseArgv } from '../../src/table/parse.ts'
import { answering } from './answers.ts'
import { verbsOf } from './commands.ts'

export const flag = (key: string, fields = {}) => ({ key, type: 'flag', ...fields })
export const text = (key: string, fields = {}) => ({ key, type: 'string', ...fields })
export const operand = (name: string, fields = {}) => ({ name, type: 'string', ...fields })

/** The verbs of a catalog whose one command is `p`. */
export function program(command: object, fields = {}) {
  return verbsOf({ syntax: 'shell', ...fields, commands: [{ name: 'p', ...command }] })
}

/** `argv/parse` in the `gnu` dialect, for a line without the name of the program. */
export function gnu(table: object[], fields = {}) {
  return (line: string, more = {}) =>
    answering(parseArgv)({ dialect: 'gnu', table, line: `p ${line}`, ...fields, ...more })
}

/** The values that words gave, or the code of the error. */
export function given({ ok, error, values, specified }) {
  return ok ? Object.fromEntries(specified.map((name) => [name, values[name]])) : error.code
}

/** The command with what it was given, or the code of the error. */
export function outcome(answer) {
  return answer.ok ? [answer.command.join(' '), given(answer)] : answer.error.code
}

export const offered = ({ completions }) => completions.map((completion) => completion.text)
export const codesOf = (errors = []) => errors.map((error) => error.code)
