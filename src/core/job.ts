import { metered } from './work.ts'
/** Work that may be done on any thread. What goes in and what comes out must survive a structured clone. */
export interface Job<Input, Output> {
  readonly name: string
  run(input: Input): Output
}

/** Does a job wherever its size calls for. `size` is about the bytes of its input. */
export type Perform = <Input, Output>(job: Job<Input, Output>, input: Input, size: number) => Promise<Output>

const declared = new Map<string, Job<unknown, unknown>>()

/** Declares a job as its module loads, so that every thread that loads the module knows it by its name. */
export function job<Input, Output>(name: string, run: (input: Input) => Output): Job<Input, Output> {
  const made: Job<Input, Output> = { name, run }
  declared.set(name, made)
  return made
}

export function jobNamed(name: string): Job<unknown, unknown> | undefined {
  return declared.get(name)
}

export const performHere: Perform = async (work, input) => metered(() => work.run(input))
