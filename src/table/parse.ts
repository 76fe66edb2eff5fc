import type { ArgvRequest } from '../../schemas/table.ts'
import { quotedList, SelfWriting } from '../core/json-text.ts'
import { Failure, fixedFailure, type Outcome } from '../messages/failure.ts'
import { helpPage, unrecognizedArgument } from '../messages/options.ts'
import { NamedValues } from '../values/named-values.ts'
import { displayOf } from '../values/value-type.ts'
import { checkOneInput, type Input, readInput } from '../words/input.ts'
import { compileTable } from './compile.ts'
import type { Table } from './model.ts'
import { NO_MORE_WORDS, Scanner } from './scanner.ts'

export class ParsedArgv extends SelfWriting {
  constructor(
    readonly values: NamedValues,
    readonly leftovers: readonly string[],
    private readonly extraMembers: string,
  ) {
    super()
  }

  toJsonText(): string {
    return `{"ok":true,${this.values.toMembers()},"leftovers":${quotedList(this.leftovers)}${this.extraMembers}}`
  }
}

function unrecognised(table: Table, input: Input, index: number): Failure {
  const word = input.words[index] ?? ''
  const suggestions = table.keys.nearMisses(word)
  return input.blame(unrecognizedArgument({ word, suggestions }), index)
}

function scan(table: Table, input: Input): Outcome<ParsedArgv> {
  const { words } = input
  const leftovers = table.flags.dontSkipFirstArg ? [] : words.slice(0, 1)
  const scanner = new Scanner(table, input, new NamedValues(table.defaulted), leftovers.length, leftovers.length)
  for (let index = scanner.nextOperand(); index !== NO_MORE_WORDS; index = scanner.nextOperand()) {
    if (typeof index !== 'number') return index
    if (table.flags.noLeftovers && scanner.restStart === undefined) return unrecognised(table, input, index)
    leftovers.push(words[index] ?? '')
  }
  return scanner.finish() ?? new ParsedArgv(scanner.values, leftovers, scanner.extraMembers())
}

export function runTable(table: Table, input: Input): Outcome<ParsedArgv> {
  const result = scan(table, input)
  if (!(result instanceof Failure)) return result
  if (table.flags.noPrint) return fixedFailure(result.code, '', result.facts)
  return result.code === 'help' ? helpPage({ text: table.dialect.help(table) }).with(result.facts) : result
}

export function parseArgv(request: ArgvRequest): Outcome<ParsedArgv> {
  checkOneInput(request)
  const { dialect = 'tk', flags, version } = request
  const table = compileTable(request.table, { dialect, flags, version, display: displayOf(request) })
  const input = readInput(request)
  return input instanceof Failure ? input : runTable(table, input)
}
