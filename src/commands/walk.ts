import { spanOf } from '../core/code-points.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { NESTS_TOO_DEEP } from '../messages/commands.ts'
import { Failure } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { forbidden } from '../messages/options.ts'
import { Report } from '../messages/report.ts'
import { deprecated, shellSyntax } from '../messages/warnings.ts'
import { refuseDashedOperand } from '../table/dashed-words.ts'
import { Findings } from '../table/findings.ts'
import { END_OF_OPTIONS } from '../table/model.ts'
import { OptionWords } from '../table/option-words.ts'
import { keyIn } from '../table/read-word.ts'
import { NO_MORE_WORDS, Scanner } from '../table/scanner.ts'
import type { Settling } from '../table/settle.ts'
import { settleOptions } from '../table/settle.ts'
import type { Template } from '../template/compile.ts'
import type { TemplateHooks } from '../template/scanner.ts'
import { TemplateScanner } from '../template/scanner.ts'
import type { Input } from '../words/input.ts'
import type { ShellOperator } from '../words/lexed.ts'
import type { Call } from './call.ts'
import { stepDown } from './descent.ts'
import { grammarOf } from './grammar.ts'
import { guardLooseWords, guardVariables } from './guard.ts'
import type { Command, Grammar } from './model.ts'
import { OperandScanner } from './operand-scanner.ts'
import { checkRules } from './rules.ts'

const DEEPEST_INNER = 16

/** One pass down a line: from the root through the groups to a command, and through that command's words. */
export class Walk {
  /** The deepest command that the words name. */
  command: Command
  readonly report: Report
  readonly findings: Findings
  readonly scanner: Scanner
  /** The walk of an operand that `dispatches`. */
  inner: Walk | undefined = undefined
  /** The line is still being typed, so nothing is missing from it yet. */
  isUnfinished = false
  /** The groups whose subcommands a further word could still name. */
  openGroups: Command[] | undefined = undefined
  operandScanner: OperandScanner | undefined = undefined
  templateScanner: TemplateScanner | undefined = undefined
  private depth = 0

  /** `typedPrefix` is undefined where the input has none to begin with. */
  constructor(
    input: Input,
    readonly call: Call,
    readonly typedPrefix?: string,
  ) {
    const { catalog, request, context, isLiteral } = call
    this.command = catalog.root
    this.report = new Report(request.allErrors)
    this.findings = new Findings(isLiteral || request.explain)
    const words = new OptionWords(input, grammarOf(catalog.root).table, 0, this.report, context)
    words.isLiteral = isLiteral
    this.scanner = new Scanner(words, this.findings)
  }

  get input(): Input {
    return this.scanner.words.input
  }

  /** The walk that has a fault, which may be an inner one. */
  get failed(): Walk | undefined {
    return this.report.isAccepted ? this.inner?.failed : this
  }

  /** The line ends where a subcommand could be named. */
  private get awaitsName(): boolean {
    const { words, dashesAt } = this.scanner
    return words.next >= words.input.words.length && dashesAt === undefined && this.findings.restStart === undefined
  }

  refuse(failure: Failure): this {
    this.report.stop(failure)
    return this
  }

  run(): this {
    const { report } = this
    let grammar = this.enter(this.command, NO_MORE_WORDS)
    let first = NO_MORE_WORDS
    while (grammar.subcommands !== undefined && !report.isOver) {
      const { match, index } = stepDown(this, grammar.subcommands)
      if (this.isUnfinished && index === NO_MORE_WORDS && this.awaitsName) {
        this.openGroups = [...(this.openGroups ?? []), this.command]
        if (!this.call.context.allows(match?.command.definition.needs)) break
      }
      first = match === undefined ? index : NO_MORE_WORDS
      if (match === undefined) break
      if (match.parts !== undefined)
        this.scanner.words.input = this.input.withParts(index, match.length ?? 0, match.parts)
      grammar = this.enter(match.command, index)
    }
    if (!report.isOver && grammar.runs) this.readArguments(grammar, first)
    return this
  }

  private enter(command: Command, index: number): Grammar {
    const { report, input, call } = this
    const { needs, deprecated: advice } = command.definition
    const at = index === NO_MORE_WORDS ? this.scanner.words.next : index
    if (!call.context.allows(needs)) {
      // No one named a default command, so it is not shown.
      if (index !== NO_MORE_WORDS) this.command = command
      report.stop(input.blame(forbidden({ word: input.words[index] ?? input.words[at] ?? this.command.name }), at))
      return grammarOf(this.command)
    }
    this.command = command
    const grammar = grammarOf(command)
    report.isStrict = call.catalog.definition.strict === true || grammar.table.flags.strict === true
    if (advice !== undefined) report.warn(input.blame(deprecated({ word: command.name, advice }), at))
    this.scanner.enter(grammar.table)
    return grammar
  }

  /** `first` is an operand word that choosing a subcommand has read already. */
  private readArguments(grammar: Grammar, first: number): void {
    const { report, input, findings, scanner } = this
    if (input.fault !== undefined) report.stop(input.fault)
    if (input.operator !== undefined) report.warn(warningOfOperator(input, input.operator))
    if (grammar.template !== undefined) this.templateScanner = scanTemplate(grammar.template, this)
    else {
      this.operandScanner = new OperandScanner(this, grammar.operands, first)
      this.operandScanner.run()
    }
    if (this.call.isLiteral && report.isAccepted) guardLooseWords(this, grammar)
    if (grammar.table.flags.noDashes) refuseDashedOperand(this.operandScanner?.indexes ?? [], scanner.words)
    if (this.isUnfinished || report.isOver) return
    settleCommand(grammar, { table: grammar.table, findings, report, cursor: scanner.words, input: this.input })
  }

  /** Walks some of the words as a command of their own. */
  dispatchInner(indexes: readonly number[]): void {
    const inner = new Walk(this.input.picked(indexes), this.call.literal)
    inner.depth = this.depth + 1
    inner.isUnfinished = this.isUnfinished
    if (inner.depth > DEEPEST_INNER) this.report.stop(NESTS_TOO_DEEP)
    else if (!afford(indexes.length * PRICES.parse.innerWord)) this.report.stop(TOO_COSTLY)
    else this.inner = inner.run()
  }
}

function warningOfOperator({ line = '', words }: Input, { index, start, end }: ShellOperator): Failure {
  return shellSyntax({
    word: line.slice(start, end),
    index: Math.min(index, words.length - 1),
    span: spanOf(line, start, end),
  })
}

/** A template has no options of its own, but it takes `--help` and those that it inherits. */
function scanTemplate(template: Template, { scanner, findings, report, input }: Walk): TemplateScanner {
  const { words } = scanner
  const hooks: TemplateHooks = {
    takeOption(index) {
      const word = input.words[index] ?? ''
      const reading =
        input.isQuoted(index) || (!words.table.hasOptions && keyIn(word, words.table, words) === undefined)
          ? undefined
          : scanner.readingOf(index)
      if (reading === undefined || reading === END_OF_OPTIONS || reading instanceof Failure) return undefined
      words.next = index + 1
      scanner.readOption(index)
      return findings.restStart === undefined ? words.next : input.words.length
    },
    noteUse: (name, value, first, last) => findings.noteUse({ name, value, first, last, option: undefined }),
  }
  const templateScanner = new TemplateScanner(template, input, report, words, hooks)
  templateScanner.run(words.next, findings.values)
  return templateScanner
}

/** What can be judged only at the end: variables, relations and rules. */
export function settleCommand(grammar: Grammar, settling: Settling): void {
  if (grammar.table.settled.length > 0) settleOptions(settling)
  if (grammar.rules.length > 0) checkRules(grammar, settling)
  if (settling.cursor.isLiteral && settling.report.isAccepted) guardVariables(grammar, settling)
}
