const MODULUS = 2 ** 31 - 1
const MULTIPLIER = 16_807
/** Tcl moves the two seeds that would stick by this mask. */
const UNSTICKING_MASK = 123_459_876

/** The minimal standard generator of Park and Miller, which Tcl uses. It lives for one evaluation. */
export class Random {
  private state: number | undefined

  seed(value: bigint): void {
    const state = Number(BigInt.asUintN(31, value))
    this.state = state === 0 || state === MODULUS ? state ^ UNSTICKING_MASK : state
  }

  next(): number {
    this.state ??= 1 + Math.floor(Math.random() * (MODULUS - 1))
    this.state = (this.state * MULTIPLIER) % MODULUS
    return this.state * (1 / MODULUS)
  }
}
