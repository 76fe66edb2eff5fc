import type { Result } from '../../schemas/common.ts'
import type { ArgvAnswer, ArgvRequest } from '../../schemas/table.ts'
import { Failure, type Outcome } from '../core/failure.ts'
import { displayOf } from '../values/value-type.ts'
import { checkOneInput, type Input, readInput } from '../words/input.ts'
import { compileTable } from './compile.ts'
import type { Table } from './model.ts'
import { NO_MORE_WORDS, Scanner } from './scanner.ts'

export function unrecognised(table: Table, input: Input, index: number): Failure {
  const word = input.words[index] ?? ''
  const suggestions = table.keys.nearMisses(word)
  return input.blame(new Failure('unexpected-argument', `unrecognized argument "${word}"`, { suggestions }), index)
}

function scan(table: Table, input: Input): Outcome<Result<ArgvAnswer>> {
  const { words } = input
  const leftovers = table.flags.dontSkipFirstArg ? [] : words.slice(0, 1)
  const scanner = new Scanner(table, input, leftovers.length, leftovers.length)
  for (let index = scanner.nextOperand(); index !== NO_MORE_WORDS; index = scanner.nextOperand()) {
    if (typeof index !== 'number') return index
    if (table.flags.noLeftovers && scanner.restStart === undefined) return unrecognised(table, input, index)
    leftovers.push(words[index] ?? '')
  }
  const { values, specified, restStart, resources } = scanner
  const rest = restStart === undefined ? undefined : words.slice(restStart)
  return scanner.finish() ?? { values, specified, leftovers, rest, resources }
}

export function runTable(table: Table, input: Input): Outcome<Result<ArgvAnswer>> {
  const result = scan(table, input)
  if (!(result instanceof Failure)) return result
  if (table.flags.noPrint) return result.worded('')
  return result.code === 'help' ? result.worded(table.dialect.help(table)) : result
}

export function parseArgv(request: ArgvRequest): Outcome<Result<ArgvAnswer>> {
  checkOneInput(request)
  const { dialect = 'tk', flags, version } = request
  const table = compileTable(request.table, { dialect, flags, version, display: displayOf(request) })
  const input = readInput(request)
  return input instanceof Failure ? input : runTable(table, input)
}
