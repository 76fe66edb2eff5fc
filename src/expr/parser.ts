import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import type { TokenMiss } from '../messages/expr.ts'
import { badOctal, bareWord, GIVEN_NEEDS_NAME, NO_COMMANDS, TOO_DEEP, unexpectedToken } from '../messages/expr.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { parseBoolean } from '../scalars/boolean.ts'
import { plainInteger } from '../scalars/integer.ts'
import { findFunction } from './functions.ts'
import { fromTruth, numberIn } from './operand.ts'
import { INFIX, PREFIX } from './operators.ts'
import { type Jump, Program, type Range } from './program.ts'
import { compileString } from './strings.ts'
import { readToken, type Token } from './tokens.ts'

type Fault = Failure | undefined

/** Precedence climbing. Each method leaves code for one value in the program. */
class Parser {
  private token: Token
  private consumed = 0

  constructor(
    private readonly program: Program,
    private readonly octal: boolean,
    private readonly knowsGiven: boolean,
  ) {
    this.token = readToken(program.source, 0)
  }

  whole(): Fault {
    return this.conditional(0) ?? (this.token.kind === 'end' ? undefined : this.expected('operator'))
  }

  private advance(from = this.token.end): void {
    this.consumed = from
    this.token = readToken(this.program.source, from)
  }

  private accept(symbol: string): boolean {
    if (this.token.text !== symbol) return false
    this.advance()
    return true
  }

  private close(symbol: string): Fault {
    return this.accept(symbol) ? undefined : this.expected('operator', symbol)
  }

  private expected(wanted: TokenMiss['wanted'], or?: string): Failure {
    const { token } = this
    const found = token.kind === 'end' ? undefined : token.text
    return this.program.blame(found === '[' ? NO_COMMANDS : unexpectedToken({ wanted, or, found }), token)
  }

  private since(start: number): Range {
    return { start, end: this.consumed }
  }

  private conditional(depth: number): Fault {
    const exits: Jump[] = []
    for (;;) {
      const { start } = this.token
      const conditionFault = this.infix(0, depth)
      if (conditionFault !== undefined) return conditionFault
      const condition = this.since(start)
      if (!this.accept('?')) break
      const otherwise = this.program.addJump(false, condition)
      const fault = this.conditional(depth + 1) ?? this.close(':')
      if (fault !== undefined) return fault
      exits.push(this.program.addJump(undefined, condition))
      this.program.land(otherwise)
    }
    for (const exit of exits) this.program.land(exit)
    return undefined
  }

  private infix(leastPrecedence: number, depth: number): Fault {
    const { start } = this.token
    let fault = this.prefixed(depth)
    while (fault === undefined) {
      const symbol = this.token.text
      const operator = INFIX.get(symbol)
      if (operator === undefined || operator.precedence < leastPrecedence) break
      const left = this.since(start)
      this.advance()
      if ('settledBy' in operator) fault = this.lazyRight(operator.settledBy, operator.precedence, left, depth)
      else {
        fault =
          symbol === '**' ? this.infix(operator.precedence, depth + 1) : this.infix(operator.precedence + 1, depth)
        this.program.add({ kind: 'binary', apply: operator.apply }, this.since(start))
      }
    }
    return fault
  }

  private lazyRight(settledBy: boolean, precedence: number, left: Range, depth: number): Fault {
    const { program } = this
    const { start } = this.token
    const afterLeft = program.addJump(settledBy, left)
    const fault = this.infix(precedence + 1, depth)
    const afterRight = program.addJump(settledBy, this.since(start))
    program.add({ kind: 'push', operand: fromTruth(!settledBy) }, left)
    const exit = program.addJump(undefined, left)
    program.land(afterLeft)
    program.land(afterRight)
    program.add({ kind: 'push', operand: fromTruth(settledBy) }, left)
    program.land(exit)
    return fault
  }

  private prefixed(depth: number): Fault {
    const { token } = this
    if (depth > LIMITS.nesting) return this.program.blame(TOO_DEEP, token)
    const apply = PREFIX.get(token.text)
    if (apply === undefined) return this.primary(depth)
    this.advance()
    const fault = this.prefixed(depth + 1)
    this.program.add({ kind: 'unary', apply }, this.since(token.start))
    return fault
  }

  private primary(depth: number): Fault {
    const { token } = this
    if (this.accept('(')) return this.conditional(depth + 1) ?? this.close(')')
    if (token.kind === 'string') {
      const end = compileString(this.program, token.start, depth)
      if (end instanceof Failure) return end
      this.advance(end)
      return undefined
    }
    if (token.kind !== 'number' && token.kind !== 'word') return this.expected('operand')
    this.advance()
    if (token.kind === 'number') return this.number(token)
    if (this.accept('(')) return this.call(token, depth)
    if (parseBoolean(token.text) === undefined) return this.program.blame(bareWord({ text: token.text }), token)
    this.program.add({ kind: 'push', operand: token.text }, token)
    return undefined
  }

  private number(token: Token): Fault {
    const text = this.octal ? token.text : token.text.replace(/^0+(?=\d)/, '')
    const plain = plainInteger(text)
    if (plain === undefined && numberIn(text) === undefined) {
      return this.program.blame(badOctal({ text }), token)
    }
    this.program.add({ kind: 'push', operand: plain === undefined ? text : BigInt(plain) }, token)
    return undefined
  }

  /** Its argument is a name as written, so that a mistyped one is found when the rule is compiled. */
  private given(first: number, range: Range): Fault {
    const { program } = this
    const [step, ...others] = program.steps.splice(first)
    if (step?.action.kind !== 'push' || others.length > 0) return program.blame(GIVEN_NEEDS_NAME, range)
    const name = String(step.action.operand)
    program.variables.add(name)
    program.asked.add(name)
    program.add({ kind: 'given', name }, range)
    return undefined
  }

  private call(name: Token, depth: number): Fault {
    const first = this.program.steps.length
    let count = 0
    while (this.token.text !== ')' && (count === 0 || this.accept(','))) {
      const fault = this.conditional(depth + 1)
      if (fault !== undefined) return fault
      count++
    }
    const fault = this.close(')')
    if (this.knowsGiven && name.text === 'given') return fault ?? this.given(first, this.since(name.start))
    this.program.add({ kind: 'call', count, apply: findFunction(name.text, count) }, this.since(name.start))
    return fault
  }
}

/** Without `octal`, a leading zero of a literal means nothing. */
export function compileExpression(source: string, octal = true, knowsGiven = false): Outcome<Program> {
  if (!afford(source.length * PRICES.expr.sourceCharacter)) return TOO_COSTLY
  const program = new Program(source)
  return new Parser(program, octal, knowsGiven).whole() ?? program
}
