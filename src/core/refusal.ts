import type { Fault } from '../../schemas/common.ts'

export type RefusalKind = 'malformed' | 'definition' | 'missing' | 'stale' | 'unavailable'

export const MOST_FAULTS = 100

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

/** A refusal as it crosses to another thread, where an error loses its class. */
export type RefusalData = Pick<Refusal, 'kind' | 'message' | 'faults'>

/** A refusal after which nothing more is checked: the budget is used up, or the list of faults is full. */
class FinalRefusal extends Refusal {}

export function tooLarge(pointer: string, message: string): Refusal {
  return new FinalRefusal('definition', message, [{ pointer, message }])
}

/** A refusal whose message says what and where its first fault is. */
export function refusalOf(kind: RefusalKind, faults: readonly Fault[]): Refusal {
  const [first, ...others] = faults.slice(0, MOST_FAULTS)
  const place = first?.pointer ? ` (at ${first.pointer})` : ''
  const more = others.length === 0 ? '' : `; "errors" lists ${others.length} more`
  return new Refusal(kind, `${first?.message}${place}${more}`, faults.slice(0, MOST_FAULTS))
}

/** A request whose fields do not go together, in a way that its schema cannot say. */
export function malformed(pointer: string, message: string): Refusal {
  return refusalOf('malformed', [{ pointer, message }])
}

export function badDefinition(pointer: string, message: string): Refusal {
  return refusalOf('definition', [{ pointer, message }])
}

export function pointerTo(...steps: readonly (string | number)[]): string {
  return steps.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
}

/** Gathers the faults of the parts of a definition, so that its author hears of them all at once. */
export class Faults {
  private readonly found: Fault[] = []
  private kind: RefusalKind = 'definition'

  get isEmpty(): boolean {
    return this.found.length === 0
  }

  /** Takes what checking a part threw. Pointers grow on the way out, so a sound definition builds none. */
  add(error: unknown, ...place: readonly (string | number)[]): void {
    if (!(error instanceof Refusal) || error.faults.length === 0) throw error
    if (this.found.length === 0) this.kind = error.kind
    for (const { pointer, message } of error.faults)
      this.found.push({ pointer: pointerTo(...place) + pointer, message })
    if (error instanceof FinalRefusal || this.found.length >= MOST_FAULTS) {
      const { kind, message, faults } = refusalOf(this.kind, this.found)
      throw new FinalRefusal(kind, message, faults)
    }
  }

  /** Undefined if the part has a fault. */
  check<T>(part: () => T, ...place: readonly (string | number)[]): T | undefined {
    try {
      return part()
    } catch (error) {
      this.add(error, ...place)
      return undefined
    }
  }

  /** What a part that was checked gave, if no part had a fault. */
  result<T>(checked: T | undefined): T {
    if (checked === undefined || this.found.length > 0) throw refusalOf(this.kind, this.found)
    return checked
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw refusalOf(this.kind, this.found)
  }
}

/** Checks what stands in a field, so that its faults point below that field. */
export function checkField<T>(field: string, check: () => T): T {
  try {
    return check()
  } catch (error) {
    const faults = new Faults()
    faults.add(error, field)
    faults.throwIfAny()
    throw error
  }
}

/** Checks every item of a list, and then refuses it for all their faults. */
export function checkItems<T, R>(field: string, items: readonly T[], check: (item: T, index: number) => R): R[] {
  const results: R[] = []
  let faults: Faults | undefined
  let index = 0
  for (const item of items) {
    try {
      results.push(check(item, index))
    } catch (error) {
      faults ??= new Faults()
      faults.add(error, field, index)
    }
    index++
  }
  faults?.throwIfAny()
  return results
}
