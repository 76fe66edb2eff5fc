import { readFileSync } from 'node:fs'
import { Refusal } from '../../src/core/refusal.ts'
import { metered } from '../../src/core/work.ts'
import { toAnswer } from '../../src/words/answer.ts'

/** An engine as a caller sees it: under a request's budget, with its outcome as the JSON of an answer. */
export function answering<Args extends unknown[]>(engine: (...args: Args) => object) {
  return (...args: Args) => JSON.parse(JSON.stringify(toAnswer(metered(() => engine(...args)))))
}

/** The kind of a refusal and the place that it points at. */
export function refusalOf(work: () => unknown) {
  try {
    work()
  } catch (error) {
    if (error instanceof Refusal) return `${error.kind} ${error.faults[0]?.pointer}`
    throw error
  }
  return 'no refusal'
}

export function example(name: string) {
  return JSON.parse(readFileSync(`examples/${name}.json`, 'utf8'))
}
