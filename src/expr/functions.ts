import { NEGATIVE_ROOT, unknownFunction, wrongArity } from '../messages/expr.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { INTEGER_OVERFLOW, notA } from '../messages/scalars.ts'
import { neighbour } from '../scalars/binary-double.ts'
import type { Numeric } from '../scalars/number.ts'
import { affordInteger, integerSquareRoot, pow } from './arithmetic.ts'
import { argumentOf, fromTruth, inDomain, numberIn, type Operand, textOf, truthOf } from './operand.ts'
import type { Random } from './random.ts'

interface MathFunction {
  /** Undefined for one or more. */
  arity: number | undefined
  apply(args: readonly Operand[], random: Random): Outcome<Operand>
}

function ofOne(apply: (operand: Operand, random: Random) => Outcome<Operand>): MathFunction {
  return { arity: 1, apply: ([operand = ''], random) => apply(operand, random) }
}

function ofNumber(
  kind: 'number' | 'floating-point number',
  apply: (number: Numeric, operand: Operand) => Outcome<Operand>,
): MathFunction {
  return ofOne((operand) => {
    const number = argumentOf(operand, kind)
    if (number instanceof Failure) return number
    return typeof number === 'number' || affordInteger(number) ? apply(number, operand) : TOO_COSTLY
  })
}

function ofDoubles(arity: number, apply: (a: number, b: number) => Outcome<number>): MathFunction {
  return {
    arity,
    apply(args) {
      const numbers = mapAll(args, (operand) => argumentOf(operand, 'floating-point number'))
      const result = numbers instanceof Failure ? numbers : apply(Number(numbers[0]), Number(numbers[1]))
      return result instanceof Failure ? result : inDomain(result)
    },
  }
}

export function wholePart(number: Numeric): Outcome<bigint> {
  if (typeof number === 'bigint') return number
  return Number.isFinite(number) ? BigInt(Math.trunc(number)) : INTEGER_OVERFLOW
}

function lowWord(number: Numeric): Outcome<bigint> {
  const whole = wholePart(number)
  return whole instanceof Failure ? whole : BigInt.asIntN(64, whole)
}

export function roundHalfAway(value: number): number {
  const whole = Math.trunc(value)
  return Math.abs(value - whole) >= 0.5 ? whole + Math.sign(value) : whole
}

/** An integer that no double holds goes to the double on the named side of it. */
function directed(round: (value: number) => number, side: 1 | -1): MathFunction {
  return ofNumber('floating-point number', (number) => {
    const nearest = round(Number(number))
    if (typeof number === 'number' || (side === 1 ? nearest >= number : nearest <= number)) return nearest
    return Math.sign(nearest) * neighbour(Math.abs(nearest), Math.sign(nearest) === side ? 1n : -1n)
  })
}

function squareRoot(number: Numeric): number {
  const isPastDoubles = typeof number === 'bigint' && Number(number) === Number.POSITIVE_INFINITY
  return isPastDoubles ? Number(integerSquareRoot(number)) : Math.sqrt(Number(number))
}

function wholeSquareRoot(number: Numeric): Outcome<bigint> {
  const whole = number < 0 ? NEGATIVE_ROOT : wholePart(number)
  return whole instanceof Failure ? whole : integerSquareRoot(whole)
}

function absolute(number: Numeric, operand: Operand): Operand {
  const isNegative = number < 0 || Object.is(number, -0) || (number === 0n && String(operand).includes('-'))
  return isNegative ? -number : operand
}

function extreme(beats: (a: Numeric, b: Numeric) => boolean): MathFunction {
  return {
    arity: undefined,
    apply(args) {
      const numbers = mapAll(args, (operand) => argumentOf(operand, 'floating-point number'))
      if (numbers instanceof Failure) return numbers
      const winner = numbers.reduce((best, next) => (beats(next, best) ? next : best))
      // As it was written, which `eq` can tell.
      return args[numbers.indexOf(winner)] ?? winner
    },
  }
}

function toBoolean(operand: Operand): Outcome<Operand> {
  const truth = truthOf(operand)
  return truth instanceof Failure ? truth : fromTruth(truth)
}

function seedRandom(operand: Operand, random: Random): Outcome<Operand> {
  const seed = numberIn(operand)
  if (typeof seed !== 'bigint') {
    const text = seed instanceof Failure ? seed : textOf(operand)
    return text instanceof Failure ? text : notA({ kind: 'integer', text })
  }
  random.seed(seed)
  return random.next()
}

const PLAIN = ['acos', 'asin', 'atan', 'cos', 'cosh', 'exp', 'log', 'log10', 'sin', 'sinh', 'tan', 'tanh'] as const

const FUNCTIONS = new Map<string, MathFunction>([
  ...PLAIN.map((name): [string, MathFunction] => [name, ofDoubles(1, Math[name])]),
  ['atan2', ofDoubles(2, Math.atan2)],
  ['hypot', ofDoubles(2, Math.hypot)],
  ['fmod', ofDoubles(2, (a, b) => a % b)],
  ['pow', ofDoubles(2, pow)],
  ['double', ofDoubles(1, (value) => value)],
  ['sqrt', ofNumber('floating-point number', squareRoot)],
  ['ceil', directed(Math.ceil, 1)],
  ['floor', directed(Math.floor, -1)],
  ['abs', ofNumber('number', absolute)],
  ['int', ofNumber('number', lowWord)],
  ['wide', ofNumber('number', lowWord)],
  ['entier', ofNumber('number', (number, operand) => (typeof number === 'bigint' ? operand : wholePart(number)))],
  [
    'round',
    ofNumber('number', (number, operand) => (typeof number === 'bigint' ? operand : wholePart(roundHalfAway(number)))),
  ],
  ['isqrt', ofNumber('number', wholeSquareRoot)],
  ['bool', ofOne(toBoolean)],
  ['max', extreme((a, b) => a > b)],
  ['min', extreme((a, b) => a < b)],
  ['rand', { arity: 0, apply: (_, random) => random.next() }],
  ['srand', ofOne(seedRandom)],
])

/** The function for a call. Tcl complains of a bad call only when it is reached, so a failure is kept until then. */
export function findFunction(name: string, count: number): Outcome<MathFunction['apply']> {
  const found = FUNCTIONS.get(name)
  if (found === undefined) return unknownFunction({ called: name })
  if (found.arity === undefined ? count > 0 : count === found.arity) return found.apply
  return wrongArity({ called: name, count, arity: found.arity })
}
