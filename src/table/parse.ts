import type { InputError } from '../../schemas/common.ts'
import type { ArgvAnswer, ArgvRequest } from '../../schemas/table.ts'
import { badDefinition, Faults } from '../core/refusal.ts'
import { Failure } from '../messages/failure.ts'
import { helpPage, unrecognizedArgument } from '../messages/options.ts'
import { Report } from '../messages/report.ts'
import { otherDialect, programName } from '../messages/warnings.ts'
import { Context } from '../values/context.ts'
import { objectOf } from '../values/named-values.ts'
import { displayOf } from '../values/value-type.ts'
import { errorFor, rejectionOf } from '../words/answer.ts'
import { checkOneInput, Input, readInput } from '../words/input.ts'
import { splitAtEquals } from '../words/option-keys.ts'
import { checkFlags } from './check-entry.ts'
import { compileTable } from './compile.ts'
import { refuseDashedOperand } from './dashed-words.ts'
import { Findings } from './findings.ts'
import { keysOf, shownKeys } from './keys.ts'
import type { Table } from './model.ts'
import { OptionWords } from './option-words.ts'
import { NO_MORE_WORDS, Scanner } from './scanner.ts'
import { settleOptions } from './settle.ts'

/** What a call to a compiled table sends. */
export type TableCall = Pick<ArgvRequest, 'argv' | 'line' | 'syntax' | 'context' | 'allErrors' | 'explain'>
export type TableDefinition = Omit<ArgvRequest, keyof TableCall>

export interface ProgramTable {
  table: Table
  /** No dialect was named, so one of two dashes may have been expected. */
  isDialectAssumed: boolean
}

/** Warnings that stay in a refusal, since they say why an option that was typed seems to be missing. */
const LIKELY_CAUSES: ReadonlySet<string> = new Set(['program-name', 'other-dialect'])
const LONG_OPTION = /^--\p{L}/u
/** Many names of programs start with such a key by chance. */
const BARE_WORD = /^[\p{L}\p{N}].*(?<!:)$/su

function warnOfProgramName({ table, input, report, context }: OptionWords): void {
  const [word = ''] = input.words
  const isKey = (key: string): boolean => word === key || (word.startsWith(key) && !BARE_WORD.test(key))
  if (!table.hasBareKeys && !word.startsWith('-')) return
  const options = [...table.options, ...table.builtIns]
  if (options.some((option) => context.allows(option.entry.needs) && keysOf(option).some(isKey))) {
    report.warn(input.blame(programName({ word }), 0))
  }
}

function refuseLeftover(word: string, index: number, { table, input, report, context }: OptionWords): void {
  const suggestions = shownKeys(table, context).nearMisses(splitAtEquals(word)[0])
  report.fault(input.blame(unrecognizedArgument({ word, suggestions }), index))
}

/** Returns the leftovers. */
function scan({ table, isDialectAssumed }: ProgramTable, words: OptionWords, findings: Findings): string[] {
  const { input, report } = words
  const leftovers = words.next === 0 ? [] : input.words.slice(0, words.next)
  if (leftovers.length > 0) warnOfProgramName(words)
  const scanner = new Scanner(words, findings, leftovers.length)
  const operands: number[] | undefined = table.flags.noDashes ? [] : undefined
  for (let index = scanner.nextOperand(); index !== NO_MORE_WORDS; index = scanner.nextOperand()) {
    const word = input.words[index] ?? ''
    if (table.flags.noLeftovers) {
      if (index !== scanner.doubtful) refuseLeftover(word, index, words)
    } else if (isDialectAssumed && LONG_OPTION.test(word) && !input.isText(index)) {
      report.warn(input.blame(otherDialect({ word }), index))
    }
    leftovers.push(word)
    operands?.push(index)
  }
  if (operands !== undefined) refuseDashedOperand(operands, words)
  if (table.settled.length > 0) {
    settleOptions({ table, findings, report, cursor: words, input })
  }
  return findings.restStart === undefined ? leftovers : leftovers.concat(input.words.slice(findings.restStart))
}

function errorOf(fault: Failure, table: Table, call: TableCall, context: Context): InputError {
  const text = fault.code === 'help' ? (table.flags.noPrint ? '' : table.dialect.help(table, context)) : undefined
  const error = errorFor(
    text === undefined ? fault : helpPage({ text }).with(fault.facts),
    call.syntax,
    context.language,
  )
  if (table.flags.noPrint && fault.code !== 'syntax') error.message = ''
  return error
}

/** What a table found in one input, before it is worded. */
export interface TableParse {
  table: Table
  call: TableCall
  words: OptionWords
  findings: Findings
  report: Report
  leftovers: string[]
}

export function scanTable(program: ProgramTable, call: TableCall): TableParse {
  const { table } = program
  const context = new Context(call.context)
  const report = new Report(call.allErrors)
  const findings = new Findings(call.explain)
  const read = readInput(call)
  if (read instanceof Failure) report.stop(read)
  const input = read instanceof Failure ? Input.ofWords([]) : table.hasPairs ? read.withQuotesAfterColons(0) : read
  const first = table.flags.dontSkipFirstArg || input.words.length === 0 ? 0 : 1
  report.isStrict = table.flags.strict === true
  const words = new OptionWords(input, table, first, report, context)
  return { table, call, words, findings, report, leftovers: scan(program, words, findings) }
}

function wordingFor({ table, call, words }: TableParse): (failure: Failure) => InputError {
  return (failure) => errorOf(failure, table, call, words.context)
}

function rejectionIn(parse: TableParse): ArgvAnswer | undefined {
  const rejection = rejectionOf(parse.report, wordingFor(parse))
  const causes = parse.report.warnings?.filter(({ code }) => LIKELY_CAUSES.has(code)) ?? []
  return rejection && (causes.length === 0 ? rejection : { ...rejection, warnings: causes.map(wordingFor(parse)) })
}

/** `defaults` is a new object with those of the table, from a caller who has a quicker way to make one. */
export function answerOfTable(parse: TableParse, defaults = objectOf(parse.table.defaults)): ArgvAnswer {
  const { call, words, findings, report, leftovers } = parse
  const rejection = report.isAccepted ? undefined : rejectionIn(parse)
  if (rejection !== undefined) return rejection
  const { values } = findings
  const answer: ArgvAnswer = { ok: true, values: values.writeOver(defaults), specified: values.specified, leftovers }
  findings.addExtras(answer, words.input, call.explain)
  const { warnings } = report
  if (warnings !== undefined) answer.warnings = warnings.map(wordingFor(parse))
  return answer
}

export function compileProgramTable(definition: TableDefinition): ProgramTable {
  const { dialect, flags, version } = definition
  const faults = new Faults()
  faults.check(() => checkFlags(flags, dialect ?? 'tk'))
  const inherited = definition.table.findIndex((entry) => entry.inherited)
  if (inherited >= 0)
    faults.add(
      badDefinition('/inherited', '"inherited" needs a catalog, which has commands to inherit it'),
      'table',
      inherited,
    )
  const surroundings = { octal: false, display: displayOf(definition), patterns: new Map() }
  const table = faults.check(() =>
    compileTable(definition.table, { dialect: dialect ?? 'tk', flags, version, surroundings }),
  )
  return { table: faults.result(table), isDialectAssumed: dialect === undefined }
}

export function parseArgv(request: ArgvRequest): ArgvAnswer {
  checkOneInput(request)
  return answerOfTable(scanTable(compileProgramTable(request), request))
}
