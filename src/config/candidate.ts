import type { Source } from '../../schemas/common.ts'
import type { Failure } from '../messages/failure.ts'
import type { FileNode } from './files/tree.ts'
import type { Notation } from './leniency.ts'
import type { Setting } from './setting.ts'

/** What one layer has for a setting. Only the candidate that wins is converted, or those that merge. */
export interface Candidate {
  /** Text is taken as it is. A node comes from a file or a variable, and is read with their leniency. */
  readonly given: string | FileNode
  readonly source: Source
  /** That of the file that it is in. */
  readonly notation?: Notation
  /** It holds a secret, though its setting may be none. */
  isSecret?: boolean
  /** It is a further use of a key, which adds to the one before it. */
  readonly isAdded?: boolean
  /** Lays a failure on its word. */
  blame?(failure: Failure): Failure
}

/** The candidates of one layer, the weakest first. */
export class Layer {
  private readonly current = new Map<Setting, Candidate[]>()
  private readonly former = new Map<Setting, Candidate[]>()

  /** In the order that they were first given. */
  readonly settings = new Set<Setting>()

  /** What came under an old name ranks below all that came under the new. */
  add(setting: Setting, candidate: Candidate, isOld = false): void {
    const candidates = isOld ? this.former : this.current
    const known = candidates.get(setting)
    if (known === undefined) candidates.set(setting, [candidate])
    else known.push(candidate)
    this.settings.add(setting)
  }

  has(setting: Setting, isOld: boolean): boolean {
    return (isOld ? this.former : this.current).has(setting)
  }

  /** The strongest first. */
  *of(setting: Setting): Generator<Candidate> {
    for (const candidates of [this.current.get(setting) ?? [], this.former.get(setting) ?? []]) {
      for (let place = candidates.length - 1; place >= 0; place--) yield* candidates.slice(place, place + 1)
    }
  }
}
