export const ROUNDS = Number(process.env.ROUNDS ?? 7)

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? Number.NaN
}

export interface Measurement {
  perSecond: number
  p99Milliseconds?: number
}

export interface Contestant {
  name: string
  measure(): Measurement
}

/** Measures each in turn, round after round, after a round to warm up. Ratios are to the first, within a round. */
export function compare(title: string, contestants: readonly Contestant[]): void {
  const rounds = Array.from({ length: ROUNDS + 1 }, () => contestants.map((each) => each.measure())).slice(1)
  console.log(`\n${title}`)
  contestants.forEach(({ name }, place) => {
    const rates = rounds.map((round) => round[place]?.perSecond ?? 0)
    const ratios = rates.map((rate, round) => rate / (rounds[round]?.[0]?.perSecond ?? 0))
    const p99 = median(rounds.flatMap((round) => round[place]?.p99Milliseconds ?? []))
    const spread = `(${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`
    const rate = Math.round(median(rates)).toLocaleString('en-US')
    const latency = Number.isNaN(p99) ? '' : `  p99 ${p99.toFixed(1)} ms`
    console.log(`  ${name.padEnd(28)}${rate.padStart(11)}/s  ratio ${median(ratios).toFixed(2)} ${spread}${latency}`)
  })
}
