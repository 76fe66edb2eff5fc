import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { DIVIDE_BY_ZERO, EXPONENT_TOO_LARGE, NEGATIVE_POWER_OF_ZERO, NEGATIVE_SHIFT } from '../messages/expr.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { INTEGER_OVERFLOW, INTEGER_PAST_LIMIT } from '../messages/scalars.ts'
import { compose, decompose } from '../scalars/binary-double.ts'
import { bitLength, limitedInteger, magnitude } from '../scalars/integer.ts'
import { inDomain } from './operand.ts'

const WORD = 1n << 64n
const TCL_EXPONENT_LIMIT = 1n << 28n
const TCL_SHIFT_LIMIT = 1n << 31n
const LARGEST_EXACT_EXPONENT = 1100
const QUOTIENT_BITS = 64

/** Pays for one operation on an integer. Those that fit a machine word are covered by the price of the step. */
export function affordInteger(value: bigint): boolean {
  return magnitude(value) < WORD || afford(bitLength(value) * PRICES.expr.bit)
}

export function floorModulo(a: bigint, b: bigint): Outcome<bigint> {
  if (b === 0n) return DIVIDE_BY_ZERO
  const remainder = a % b
  return remainder !== 0n && remainder < 0n !== b < 0n ? remainder + b : remainder
}

export function floorDivide(a: bigint, b: bigint): Outcome<bigint> {
  const remainder = floorModulo(a, b)
  return remainder instanceof Failure ? remainder : (a - remainder) / b
}

function grownTo(leastBits: number, compute: () => bigint): Outcome<bigint> {
  if (leastBits > LIMITS.integerBits) return INTEGER_PAST_LIMIT
  return afford(leastBits * PRICES.expr.bit) ? limitedInteger(compute()) : TOO_COSTLY
}

export function shiftLeft(value: bigint, places: bigint): Outcome<bigint> {
  if (places < 0n) return NEGATIVE_SHIFT
  if (value === 0n) return 0n
  if (places >= TCL_SHIFT_LIMIT) return INTEGER_OVERFLOW.as('limit')
  return grownTo(bitLength(value) + Number(places), () => value << places)
}

export function shiftRight(value: bigint, places: bigint): Outcome<bigint> {
  return places < 0n ? NEGATIVE_SHIFT : value >> (places < TCL_SHIFT_LIMIT ? places : TCL_SHIFT_LIMIT)
}

export function integerPower(base: bigint, exponent: bigint): Outcome<bigint> {
  if (exponent === 0n) return 1n
  if (base === 0n) return exponent < 0n ? NEGATIVE_POWER_OF_ZERO : 0n
  if (magnitude(base) === 1n) return exponent % 2n === 0n ? 1n : base
  if (exponent < 0n) return 0n
  if (exponent >= TCL_EXPONENT_LIMIT) return EXPONENT_TOO_LARGE
  return grownTo((bitLength(base) - 1) * Number(exponent) + 1, () => base ** exponent)
}

/** V8's `**` can be one bit off where C's is not, which shows in results as plain as `10.0**308`. */
function exactPower(size: number, exponent: number): number {
  const parts = decompose(size)
  const power = parts.mantissa ** BigInt(Math.abs(exponent))
  if (exponent > 0) return compose(power, parts.exponent * exponent)
  const scale = bitLength(power) + QUOTIENT_BITS
  const one = 1n << BigInt(scale)
  const inexactBit = one % power === 0n ? 0n : 1n
  return compose((one / power) | inexactBit, parts.exponent * exponent - scale)
}

/** C's `pow`. */
export function pow(base: number, exponent: number): Outcome<number> {
  if (base === 1 || (base === -1 && !Number.isFinite(exponent))) return 1
  const estimate = base ** exponent
  const isExact = Number.isInteger(exponent) && exponent !== 0 && Math.abs(exponent) <= LARGEST_EXACT_EXPONENT
  if (!isExact || estimate === 0 || !Number.isFinite(estimate)) return inDomain(estimate)
  if (!afford((1 + Math.abs(exponent)) * PRICES.expr.power)) return TOO_COSTLY
  return Math.sign(estimate) * exactPower(Math.abs(base), exponent)
}

export function doublePower(base: number, exponent: number): Outcome<number> {
  return base === 0 && exponent < 0 ? NEGATIVE_POWER_OF_ZERO : pow(base, exponent)
}

export function integerSquareRoot(value: bigint): bigint {
  if (value < 2n) return value
  const half = BigInt(bitLength(value) >> 2)
  // The root of the upper half is right to half the digits, so few steps remain.
  let root = half === 0n ? value : (integerSquareRoot(value >> (2n * half)) + 1n) << half
  for (let next = (root + value / root) >> 1n; next < root; next = (root + value / root) >> 1n) root = next
  return root
}
