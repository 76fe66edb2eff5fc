import fc from 'fast-check'

/** Every random test starts from this seed. Set `SEED` to try other inputs, and `SCALE` to try more. */
export const SEED = Number(process.env.SEED ?? 1)
export const SCALE = Number(process.env.SCALE ?? 1)

fc.configureGlobal({ seed: SEED, numRuns: 300 * SCALE })

export function sample<T>(arbitrary: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(arbitrary, { seed: SEED, numRuns: count * SCALE, unbiased: true })
}

/** Text made of the given pieces. */
export function textOf(pieces: readonly string[], maxLength = 8, minLength = 0): fc.Arbitrary<string> {
  return fc.array(fc.constantFrom(...pieces), { minLength, maxLength }).map((parts) => parts.join(''))
}
