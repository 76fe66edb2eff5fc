import { deepStrictEqual } from 'node:assert'
import { pathToFileURL } from 'node:url'
import type { Table } from '../src/index.ts'
import { type Parser, withArg, withCommander, withParseArgs, withYargsParser } from './peers.ts'
import { type Contestant, compare } from './rounds.ts'
import { type BenchOption, optionsOf, randomBelow, tableOf, wordsFor } from './workloads.ts'

const LINES = 1000
const ROUND_MILLISECONDS = 250

/** The library as it is built and as users call it, with its checks, its budget and its copies. */
const { table }: typeof import('../src/index.ts') = await import(pathToFileURL('dist/index.js').href)

function withArgwire(options: readonly BenchOption[]): Parser<ReturnType<Table['parse']>> {
  const parser = table({ table: tableOf(options), dialect: 'gnu', flags: { dontSkipFirstArg: true } })
  return {
    parse: (argv) => parser.parse({ argv }),
    read(answer) {
      if (!answer.ok) throw new Error(answer.error.message)
      // We also fill in every flag that was not given, which the peers leave out.
      const given = Object.entries(answer.values).filter(([, value]) => value !== false)
      return { values: Object.fromEntries(given), operands: answer.leftovers }
    },
  }
}

export function compareInProcess(optionCount: number): void {
  const options = optionsOf(optionCount)
  const below = randomBelow(5)
  const lines: string[][] = JSON.parse(JSON.stringify(Array.from({ length: LINES }, () => wordsFor(options, below))))
  const reference = withArg(options)
  const contestant = <Answer>(name: string, { parse, read }: Parser<Answer>): Contestant => {
    for (const words of lines)
      deepStrictEqual(read(parse(words)), reference.read(reference.parse(words)), `${name} disagrees`)
    const answers: Answer[] = []
    return {
      name,
      measure() {
        const start = performance.now()
        let count = 0
        for (; performance.now() - start < ROUND_MILLISECONDS; count += LINES) {
          for (const words of lines) answers[0] = parse(words)
        }
        return { perSecond: (count * 1000) / (performance.now() - start) }
      },
    }
  }
  compare(`In process: 12 words, ${optionCount} options`, [
    contestant('arg', reference),
    contestant('argwire', withArgwire(options)),
    contestant('util.parseArgs', withParseArgs(options)),
    contestant('commander', withCommander(options)),
    contestant('yargs-parser', withYargsParser(options)),
  ])
}
