import type { Fault } from '../../schemas/common.ts'

export type RefusalKind = 'malformed' | 'definition' | 'missing' | 'stale' | 'unavailable'

/** A request that the programmer got wrong, or that cannot be served. Unlike a `Failure`, it is thrown. */
export class Refusal extends Error {
  constructor(
    readonly kind: RefusalKind,
    message: string,
    readonly faults: Fault[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options)
  }
}

/** A request whose fields do not go together, in a way that its schema cannot say. */
export function malformed(pointer: string, message: string): Refusal {
  return new Refusal('malformed', message, [{ pointer, message }])
}

export function badDefinition(pointer: string, message: string): Refusal {
  return new Refusal('definition', message, [{ pointer, message }])
}

export function pointerTo(...steps: readonly (string | number)[]): string {
  return steps.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
}

/** Moves a refusal under a place. Pointers grow on the way out, so a sound definition builds none. */
function placed(error: unknown, ...steps: readonly (string | number)[]): unknown {
  if (!(error instanceof Refusal)) return error
  const faults = error.faults.map((fault) => ({ ...fault, pointer: pointerTo(...steps) + fault.pointer }))
  return new Refusal(error.kind, error.message, faults)
}

export function within<T>(field: string, compile: () => T): T {
  try {
    return compile()
  } catch (error) {
    throw placed(error, field)
  }
}

export function withinEach<T, R>(field: string, items: readonly T[], compile: (item: T, index: number) => R): R[] {
  const results: R[] = []
  try {
    for (const item of items) results.push(compile(item, results.length))
  } catch (error) {
    throw placed(error, field, results.length)
  }
  return results
}
