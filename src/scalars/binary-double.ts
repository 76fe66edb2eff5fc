import { bitLength } from './integer.ts'

const PRECISION = 53
const LEAST_EXPONENT = -1074
const view = new DataView(new ArrayBuffer(8))

/** The size of a finite double as exactly `mantissa * 2 ** exponent`. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  view.setFloat64(0, Math.abs(value))
  const bits = view.getBigUint64(0)
  const biased = Number(bits >> 52n)
  const fraction = BigInt.asUintN(52, bits)
  if (biased === 0) return { mantissa: fraction, exponent: LEAST_EXPONENT }
  return { mantissa: fraction | (1n << 52n), exponent: biased - 1 + LEAST_EXPONENT }
}

export function divideToNearestEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator
  const twiceRemainder = (numerator % denominator) * 2n
  const roundsUp = twiceRemainder > denominator || (twiceRemainder === denominator && quotient % 2n === 1n)
  return roundsUp ? quotient + 1n : quotient
}

/** The double nearest to `mantissa * 2 ** exponent`, for a mantissa that is not negative. */
export function compose(mantissa: bigint, exponent: number): number {
  const bits = bitLength(mantissa)
  if (mantissa === 0n || bits + exponent < LEAST_EXPONENT) return 0
  const dropped = Math.max(bits - PRECISION, LEAST_EXPONENT - exponent, 0)
  const rounded = Number(divideToNearestEven(mantissa, 1n << BigInt(dropped)))
  // Two factors, because one power of two could leave the range where the product does not.
  const half = Math.trunc((exponent + dropped) / 2)
  return rounded * 2 ** half * 2 ** (exponent + dropped - half)
}

/** The next double after a positive one, upwards or downwards. */
export function neighbour(value: number, step: 1n | -1n): number {
  view.setFloat64(0, value)
  view.setBigUint64(0, view.getBigUint64(0) + step)
  return view.getFloat64(0)
}
