import { compareCodePoints } from '../core/code-points.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { parseBoolean } from '../scalars/boolean.ts'
import { limitedInteger } from '../scalars/integer.ts'
import type { Numeric } from '../scalars/number.ts'
import { listElements } from '../words/tcl-split.ts'
import {
  affordInteger,
  doublePower,
  floorDivide,
  floorModulo,
  integerPower,
  shiftLeft,
  shiftRight,
} from './arithmetic.ts'
import { fromTruth, inDomain, integerFor, numberFor, numberIn, type Operand, textOf } from './operand.ts'

export type Unary = (operand: Operand) => Outcome<Operand>
export type Binary = (left: Operand, right: Operand) => Outcome<Operand>
type Operation<T> = (a: T, b: T) => Outcome<T>

/** Reads the left operand, then the right, as Tcl complains about them. */
function reading<T>(read: (operand: Operand) => Outcome<T>, apply: (a: T, b: T) => Outcome<Operand>): Binary {
  return (left, right) => {
    const a = read(left)
    if (a instanceof Failure) return a
    const b = read(right)
    return b instanceof Failure ? b : apply(a, b)
  }
}

function onIntegers(operation: Operation<bigint>, a: bigint, b: bigint): Outcome<bigint> {
  const result = affordInteger(a) && affordInteger(b) ? operation(a, b) : TOO_COSTLY
  return result instanceof Failure ? result : limitedInteger(result)
}

function integral(symbol: string, operation: Operation<bigint>): [string, Binary] {
  const read = (operand: Operand): Outcome<bigint> => integerFor(symbol, operand)
  return [symbol, reading(read, (a, b) => onIntegers(operation, a, b))]
}

function numeric(symbol: string, integers: Operation<bigint>, doubles: Operation<number>): [string, Binary] {
  const apply = (a: Numeric, b: Numeric): Outcome<Numeric> =>
    typeof a === 'bigint' && typeof b === 'bigint' ? onIntegers(integers, a, b) : doubles(Number(a), Number(b))
  return [symbol, reading((operand) => numberFor(symbol, operand), apply)]
}

/** Numbers compare exactly, even a large integer with a double; anything else compares as text. */
function ordering(holds: (order: number) => boolean): Binary {
  const asText = reading(textOf, (a, b) => fromTruth(holds(compareCodePoints(a, b))))
  return (left, right) => {
    const a = numberIn(left)
    const b = numberIn(right)
    if (a === undefined || b === undefined) return asText(left, right)
    if (a instanceof Failure) return a
    if (b instanceof Failure) return b
    return fromTruth(holds(a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN))
  }
}

function membership(wanted: boolean): Binary {
  return reading(textOf, (item, list) => {
    const elements = listElements(list)
    return elements instanceof Failure ? elements : fromTruth(elements.includes(item) === wanted)
  })
}

/** A lazy operator has the truth of its left side that settles it. */
export type Infix = { precedence: number } & ({ apply: Binary } | { settledBy: boolean })

const LOOSEST_FIRST: readonly (readonly [string, Binary | boolean])[][] = [
  [['||', true]],
  [['&&', false]],
  [integral('|', (a, b) => a | b)],
  [integral('^', (a, b) => a ^ b)],
  [integral('&', (a, b) => a & b)],
  [
    ['==', ordering((order) => order === 0)],
    ['!=', ordering((order) => order !== 0)],
    ['eq', reading(textOf, (a, b) => fromTruth(a === b))],
    ['ne', reading(textOf, (a, b) => fromTruth(a !== b))],
    ['in', membership(true)],
    ['ni', membership(false)],
  ],
  [
    ['<', ordering((order) => order < 0)],
    ['>', ordering((order) => order > 0)],
    ['<=', ordering((order) => order <= 0)],
    ['>=', ordering((order) => order >= 0)],
  ],
  [integral('<<', shiftLeft), integral('>>', shiftRight)],
  [
    numeric(
      '+',
      (a, b) => a + b,
      (a, b) => inDomain(a + b),
    ),
    numeric(
      '-',
      (a, b) => a - b,
      (a, b) => inDomain(a - b),
    ),
  ],
  [
    numeric(
      '*',
      (a, b) => a * b,
      (a, b) => inDomain(a * b),
    ),
    numeric('/', floorDivide, (a, b) => inDomain(a / b)),
    integral('%', floorModulo),
  ],
  [numeric('**', integerPower, doublePower)],
]

export const INFIX: ReadonlyMap<string, Infix> = new Map(
  LOOSEST_FIRST.flatMap((level, precedence) =>
    level.map(([symbol, action]): [string, Infix] => [
      symbol,
      typeof action === 'boolean' ? { precedence, settledBy: action } : { precedence, apply: action },
    ]),
  ),
)

function negate(operand: Operand): Outcome<Operand> {
  const number = numberFor('-', operand)
  return number instanceof Failure ? number : -number
}

function complement(operand: Operand): Outcome<Operand> {
  const integer = integerFor('~', operand)
  return integer instanceof Failure ? integer : limitedInteger(~integer)
}

function not(operand: Operand): Outcome<Operand> {
  const truth = (typeof operand === 'string' ? parseBoolean(operand) : undefined) ?? numberFor('!', operand)
  return truth instanceof Failure ? truth : fromTruth(!truth)
}

export const PREFIX: ReadonlyMap<string, Unary> = new Map([
  ['-', negate],
  ['+', (operand: Operand) => numberFor('+', operand)],
  ['~', complement],
  ['!', not],
])
