import type { TUnsafe } from 'typebox'
import type { InputFields } from '../../schemas/common.ts'
import { BOUNDS, NAMED_SCHEMAS } from '../../schemas/library.ts'
import { Refusal, refusalOf } from '../core/refusal.ts'
import { metered } from '../core/work.ts'
import { faultsIn } from '../schema/faults.ts'
import { copyIn, copyOut, detach } from './copy.ts'
import { DefinitionError } from './errors.ts'

function assertFits<T>(value: unknown, schema: TUnsafe<T>): asserts value is T {
  const faults = faultsIn(value, schema, NAMED_SCHEMAS)
  if (faults.length > 0) throw refusalOf('malformed', faults)
}

function read<T>(given: unknown, schema: TUnsafe<T>, mostBytes: number): T {
  const value = copyIn(given, mostBytes)
  assertFits(value, schema)
  return value
}

/** Other parsers take their options in a second argument. A number there is only the index that `map` gives. */
export function refuseOptions(options: unknown): void {
  if (typeof options === 'object' && options !== null)
    throw new TypeError('there is no second argument; put the whole definition in one object')
}

/** Checks and compiles a copy of a definition, as a route does that stores one. */
export function define<Definition, Compiled>(
  given: unknown,
  schema: TUnsafe<Definition>,
  compile: (definition: Definition) => Compiled,
): Compiled {
  try {
    return metered(() => compile(read(given, schema, BOUNDS.storedBodyBytes)))
  } catch (error) {
    throw error instanceof Refusal ? new DefinitionError(error.message, error.faults) : error
  }
}

/** What a route answers with a 422 is a `DefinitionError`, and what it answers with a 400 a `TypeError`. */
function forCaller(error: unknown): unknown {
  if (!(error instanceof Refusal)) return error
  if (error.kind === 'definition') return new DefinitionError(error.message, error.faults)
  return Object.assign(new TypeError(error.message.replace(/^the body /, 'the request ')), { errors: error.faults })
}

/** Checks a request and answers it under a fresh budget. The answer shares nothing with what is kept. */
export function ask<Request, Answer>(
  given: unknown,
  schema: TUnsafe<Request>,
  run: (request: Request) => Answer,
  mostBytes: number = BOUNDS.bodyBytes,
): Answer {
  try {
    return copyOut(metered(() => run(read(given, schema, mostBytes))))
  } catch (error) {
    throw forCaller(error)
  }
}

function areFewWords(words: unknown): boolean {
  if (!Array.isArray(words) || words.length > BOUNDS.words) return false
  let characters = 0
  for (let place = 0; place < words.length; place++) {
    const word: unknown = words[place]
    if (typeof word !== 'string') return false
    characters += word.length
  }
  return characters <= BOUNDS.wordCharacters
}

/** Whether a request is only a `line` or an `argv`, and plainly within the limits. Most are. */
function isBareInput(request: unknown): request is InputFields {
  if (typeof request !== 'object' || request === null) return false
  let fields = 0
  for (const field in request) fields += field === 'argv' || field === 'line' ? 1 : 2
  if (fields !== 1) return false
  if ('argv' in request) return areFewWords(request.argv)
  return 'line' in request && typeof request.line === 'string' && request.line.length <= BOUNDS.wordCharacters
}

/** `ask` for the verbs that parse one line, where checking and copying could cost more than the parse. */
export function askOfLine<Request, Answer extends { values?: Record<string, unknown> }>(
  given: unknown,
  schema: TUnsafe<Request>,
  run: (request: Request | InputFields) => Answer,
  holdersIn: (answer: Answer) => readonly string[],
): Answer {
  if (!isBareInput(given)) return ask(given, schema, run)
  try {
    const answer = metered(() => run(given))
    return detach(answer, holdersIn(answer))
  } catch (error) {
    throw forCaller(error)
  }
}
