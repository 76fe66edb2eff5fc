import { PRICES } from '../core/prices.ts'
import { spend } from '../core/work.ts'
import type { Context } from './context.ts'

const MOST_KEPT = 8
const FEW_GRANTS = 8

/**
 * What is derived from a part of a grammar, and differs by who asks. Each view is kept under the grants that matter to
 * that part, and the locale if that matters, so that no one is shown what was made for another.
 */
export class Views<T> {
  private made: Map<string, T> | undefined = undefined
  /** A line may ask at every word, so many grants are gone through only once in a call. */
  private byCall: WeakMap<Context, T> | undefined = undefined

  constructor(
    private readonly grants: readonly string[],
    private readonly isLocalised: boolean,
    private readonly make: (context: Context) => T,
  ) {}

  of(context: Context): T {
    if (this.grants.length <= FEW_GRANTS) return this.find(context)
    this.byCall ??= new WeakMap()
    const view = this.byCall.get(context) ?? this.find(context)
    this.byCall.set(context, view)
    return view
  }

  private find(context: Context): T {
    let key = ''
    for (const grant of this.grants) key += context.holds(grant) ? '1' : '0'
    spend(this.grants.length * PRICES.parse.relation)
    if (this.isLocalised) key += context.locale ?? ''
    this.made ??= new Map()
    let view = this.made.get(key)
    if (view === undefined) {
      if (this.made.size >= MOST_KEPT) this.made.clear()
      view = this.make(context)
      this.made.set(key, view)
    }
    return view
  }
}

/** The distinct grants that some parts of a definition need. */
export function grantsOf(parts: readonly { needs?: readonly string[] }[]): string[] {
  return [...new Set(parts.flatMap((part) => part.needs ?? []))]
}
