import type { Source } from '../../schemas/common.ts'
import type { ConfigWarning } from '../../schemas/config.ts'
import { clipped } from '../core/code-points.ts'
import type { KeywordIndex } from '../core/keyword-index.ts'
import { affordJson } from '../core/work.ts'
import { MORE_WARNINGS, unknownName } from '../messages/config-warnings.ts'

export const MOST_WARNINGS = 1000
const LONGEST_KEY = 1000
const INVISIBLE = /(?![ \t\n])[\p{Cc}\p{Cf}\p{Z}]/u

export function invisibleIn(text: string): string | undefined {
  return INVISIBLE.exec(text)?.[0]
}

/** The warnings of one answer. They are bounded, so that they never cost a request its result. */
export class Warnings {
  readonly list: ConfigWarning[]

  constructor(earlier: readonly ConfigWarning[] = []) {
    this.list = [...earlier]
  }

  get isFull(): boolean {
    return this.list.at(-1) === MORE_WARNINGS
  }

  /** Gives the warning as it was added; undefined if there was no room. */
  add(warning: ConfigWarning, source: Source): ConfigWarning | undefined {
    if (this.isFull) return undefined
    const placed = { ...warning, source }
    const hasRoom = this.list.length < MOST_WARNINGS && affordJson(placed)
    this.list.push(hasRoom ? placed : MORE_WARNINGS)
    return hasRoom ? placed : undefined
  }

  /** Takes back a warning that later input has shown to be wrong, and puts another in its place if one is given. */
  replace(warning: ConfigWarning, ...other: ConfigWarning[]): void {
    this.list.splice(this.list.indexOf(warning), 1, ...other)
  }

  addUnknown<T>(known: KeywordIndex<T>, key: string, source: Source): ConfigWarning | undefined {
    if (this.isFull) return undefined
    const shown = clipped(key, LONGEST_KEY)
    const suggestions = known.nearMisses(key).filter((name) => name !== key)
    return this.add(unknownName(shown, suggestions, invisibleIn(shown)), source)
  }
}
