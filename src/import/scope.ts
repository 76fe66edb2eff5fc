import type { Operand } from '../../schemas/catalog.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { firstCodePoints } from '../core/code-points.ts'
import { CHANGES } from '../messages/import.ts'
import { type Draft, payForParts } from './draft.ts'
import { LONGEST_NAME } from './names.ts'

/** One name of `values`, with the first entry or the operand that fills it. */
export interface Named {
  name: string
  declaration: TableEntry | Operand
  isInherited: boolean
}

function haveOneForm(upper: TableEntry | Operand, lower: Pick<TableEntry, 'type' | 'multiple'>): boolean {
  const kindOf = (type: string): string => (type === 'choice' ? 'string' : type)
  return kindOf(upper.type) === kindOf(lower.type) && upper.multiple === lower.multiple
}

/** The names of one command and of those above it. `values` is flat, so they may not clash. */
export class Scope {
  private readonly byName = new Map<string, Named>()
  private readonly bySelector = new Map<string, Named>()
  private readonly lastNumbers = new Map<string, number>()

  constructor(
    private readonly draft: Draft,
    private readonly above: Scope | undefined,
  ) {}

  /** What has a name here or above. An operand or a `--help` above is never in the values of this command. */
  private named(name: string, isAbove = false): Named | undefined {
    const own = this.byName.get(name)
    const counts = own !== undefined && (!isAbove || ('key' in own.declaration && own.declaration.type !== 'help'))
    return counts ? own : this.above?.named(name, true)
  }

  private inherited(selector: string): Named | undefined {
    const found = this.bySelector.get(selector)
    return found?.isInherited ? found : this.above?.inherited(selector)
  }

  /** What a key, or the name that an operand has in its source, stands for here. */
  find(selector: string): Named | undefined {
    return this.bySelector.get(selector) ?? this.above?.inherited(selector)
  }

  /** An option that repeats an inherited one shares its value. */
  nameForOption(wanted: string, keys: readonly string[], form: Pick<TableEntry, 'type' | 'multiple'>): string {
    const upper = this.byName.has(wanted) ? undefined : this.above?.named(wanted, true)
    const isRepeat = upper?.isInherited && keys.some((key) => this.above?.inherited(key)?.name === wanted)
    return isRepeat && haveOneForm(upper.declaration, form) ? wanted : this.freeName(wanted)
  }

  freeName(wanted: string): string {
    const short = firstCodePoints(wanted, LONGEST_NAME)
    const stem = `${this.draft.name}-${short}`
    let name = this.named(short) === undefined ? short : stem
    while (this.named(name) !== undefined) {
      const number = (this.lastNumbers.get(stem) ?? 1) + 1
      this.lastNumbers.set(stem, number)
      name = `${stem}-${number}`
      payForParts(1)
    }
    if (name !== wanted) this.draft.changes.tell(CHANGES.renamed(wanted, name))
    return name
  }

  add(named: Named, selectors: readonly string[]): void {
    this.byName.set(named.name, named)
    for (const selector of selectors) if (!this.bySelector.has(selector)) this.bySelector.set(selector, named)
  }
}
