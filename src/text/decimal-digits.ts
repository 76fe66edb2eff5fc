import { decompose, divideToNearestEven } from '../scalars/binary-double.ts'

/** No double has more decimal places or significant digits than this; beyond it come only zeros. */
const MOST_PLACES = 1100

/** The size of a double times a power of ten, rounded as C rounds: exactly, and a tie to even. */
function scaled(value: number, places: number): string {
  const { mantissa, exponent } = decompose(value)
  const exact = Math.min(places, MOST_PLACES)
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(exact, 0))
  const denominator = (1n << BigInt(Math.max(-exponent, 0))) * 10n ** BigInt(Math.max(-exact, 0))
  return String(divideToNearestEven(numerator, denominator)) + '0'.repeat(places - exact)
}

function withPoint(whole: string, fraction: string, keepsPoint: boolean): string {
  return fraction === '' && !keepsPoint ? whole : `${whole}.${fraction}`
}

function significant(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(count), exponent: 0 }
  // The estimate may be one too high just below a power of ten, and rounding may carry into a new digit.
  for (let exponent = Math.floor(Math.log10(Math.abs(value))) - 1; ; exponent++) {
    const digits = scaled(value, count - 1 - exponent)
    if (digits.length <= count) return { digits, exponent }
  }
}

/** The size of a finite double as C's `%f` writes it. */
export function fixedForm(value: number, places: number, keepsPoint = false): string {
  const digits = scaled(value, places).padStart(places + 1, '0')
  return withPoint(digits.slice(0, digits.length - places), digits.slice(digits.length - places), keepsPoint)
}

/** As C's `%e`. */
export function exponentForm(value: number, places: number, keepsPoint = false): string {
  const { digits, exponent } = significant(value, places + 1)
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
  return `${withPoint(digits.charAt(0), digits.slice(1), keepsPoint)}e${power}`
}

/** As C's `%g`. */
export function generalForm(value: number, precision: number, keepsZeros = false): string {
  const count = Math.max(1, keepsZeros ? precision : Math.min(precision, MOST_PLACES))
  const { digits, exponent } = significant(value, count)
  let kept = count
  while (!keepsZeros && kept > 1 && digits[kept - 1] === '0') kept--
  if (exponent < -4 || exponent >= count) return exponentForm(value, kept - 1, keepsZeros)
  return fixedForm(value, Math.max(0, kept - 1 - exponent), keepsZeros)
}
