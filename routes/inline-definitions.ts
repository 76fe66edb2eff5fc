import { LRUCache } from 'lru-cache'
import type { TUnsafe } from 'typebox'
import { Refusal } from '../src/core/refusal.ts'
import { afford, type Priced, priced, spend } from '../src/core/work.ts'
import { weightOfJson, weightOfWork } from '../src/store/compiled-cache.ts'
import { partsOf } from './body-parts.ts'
import { asBuffer } from './plugins/json-body.ts'
import { bodyReader } from './plugins/validation.ts'

const CACHE_BYTES = 4 * 1024 * 1024
/** A body of this size cannot reach the limit on the number of values, which counts both its parts together. */
const LARGEST_BODY = 256 * 1024
const BYTES_ROUND_A_KEY = 100
/** Most definitions that come only once would be kept in vain, so one is kept when it comes again. */
const SEEN_ONCE = 'seen once'

/** How a verb answers: with a definition that is compiled when it asks for it, and the rest of the request. */
export type RunWith<Compiled, Call> = (compiled: () => Compiled, call: Call) => object

export interface InlineVerb<Definition, Compiled, Call> {
  body: TUnsafe<Definition & Call>
  /** The same without the fields of the definition. */
  call: TUnsafe<Call>
  run: RunWith<Compiled, Call>
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

/**
 * Callers send the same definition with line after line, and to parse, check and compile it costs more than the line
 * does. So the latest ones are kept, under their exact bytes. A request gets the same answer either way.
 */
export class InlineDefinitions<Definition, Compiled> {
  private readonly kept = new LRUCache<string, Priced<Compiled> | typeof SEEN_ONCE>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (entry, text) =>
      text.length + (entry === SEEN_ONCE ? BYTES_ROUND_A_KEY : weightOfJson(text) + weightOfWork(entry.units)),
  })

  constructor(
    private readonly fields: ReadonlySet<string>,
    private readonly compile: (definition: Definition) => Compiled,
  ) {}

  answerer<Call>({ body, call, run }: InlineVerb<Definition, Compiled, Call>): (bytes?: Uint8Array) => object {
    const [readWhole, readCall] = [bodyReader(body), bodyReader(call)]
    return (bytes) => {
      const parts = bytes && bytes.length <= LARGEST_BODY ? partsOf(asBuffer(bytes), this.fields) : undefined
      const known = parts && this.kept.get(parts.definition)
      if (parts !== undefined && typeof known === 'object') {
        // A fault is worded from the whole body, since its message may have a position in it.
        const request = unlessRefused(() => readCall(Buffer.from(`{${parts.call}}`, 'latin1')))
        if (request !== undefined) return run(() => paidFor(known), request)
      }
      const whole = readWhole(bytes)
      return run(() => this.compileAndKeep(whole, parts?.definition, known !== undefined), whole)
    }
  }

  private compileAndKeep(definition: Definition, text: string | undefined, isSeen: boolean): Compiled {
    const compiled = priced(() => this.compile(definition))
    // `afford` throws if the work was given up on this thread meanwhile, so nothing that is half made is kept.
    if (text !== undefined && afford(0)) this.kept.set(text, isSeen ? compiled : SEEN_ONCE)
    return compiled.value
  }
}

/** So that the line has the same budget as if its definition had been compiled. */
function paidFor<Compiled>({ value, units }: Priced<Compiled>): Compiled {
  spend(units)
  return value
}
