import type { ErrorCode } from '../../schemas/common.ts'
import { strictCodeOf } from './codes.ts'
import type { Failure } from './failure.ts'

const MOST_LISTED = 100

/** After one of these, no later word can be judged. */
const FINAL: ReadonlySet<ErrorCode> = new Set(['forbidden', 'limit', 'help', 'version'])

/** Those with no word come last. */
function inOrder(failures: readonly Failure[]): Failure[] {
  const last = Number.MAX_SAFE_INTEGER
  return failures.toSorted((a, b) => (a.facts.index ?? last) - (b.facts.index ?? last))
}

/** Where a request for help beats an earlier fault, reading goes on while one may follow. */
export interface HelpSeeker {
  readonly doesHelpWin: boolean
  hasHelpAhead(): boolean
}

/** Collects the faults and warnings of one input, and decides whether reading goes on. */
export class Report {
  isOver = false
  isStrict = false
  seeker: HelpSeeker | undefined = undefined
  private goesOn = false
  private found: Failure[] | undefined = undefined
  private noted: Failure[] | undefined = undefined
  /** Names whose value was tried and failed. That they lack one is no further fault. */
  private spoiled: Set<string> | undefined = undefined

  constructor(readonly wantsAll = false) {}

  get isAccepted(): boolean {
    return this.found === undefined
  }

  /** The error first. Without `wantsAll` there is no other. */
  get faults(): Failure[] {
    const { found = [] } = this
    return this.wantsAll ? inOrder(found) : found.slice(0, 1)
  }

  get warnings(): Failure[] | undefined {
    return this.noted && inOrder(this.noted)
  }

  /** A further warning would be dropped, so looking for one is wasted work. */
  get hasEnoughWarnings(): boolean {
    return !this.isStrict && this.noted?.length === MOST_LISTED
  }

  fault(failure: Failure): void {
    if (this.isOver) return
    const { code, facts } = failure
    if (code === 'help' && this.seeker?.doesHelpWin) this.found = undefined
    if (this.found === undefined && !FINAL.has(code))
      this.goesOn = this.wantsAll || this.seeker?.hasHelpAhead() === true
    this.found ??= []
    if (this.found.length === 0 || (code !== 'help' && code !== 'version')) this.found.push(failure)
    if (facts.name !== undefined) this.spoil(facts.name)
    this.isOver = !this.goesOn || FINAL.has(code) || this.found.length >= MOST_LISTED
  }

  /** For a fault that leaves the words after it without a meaning. */
  stop(failure: Failure): void {
    this.fault(failure)
    this.isOver = true
  }

  warn(warning: Failure): void {
    const code = this.isStrict ? strictCodeOf(warning.code) : undefined
    if (code !== undefined) this.fault(warning.as(code))
    else if (this.noted === undefined) this.noted = [warning]
    else if (this.noted.length < MOST_LISTED) this.noted.push(warning)
  }

  spoil(name: string): void {
    this.spoiled ??= new Set()
    this.spoiled.add(name)
  }

  isSpoiled(name: string): boolean {
    return this.spoiled?.has(name) === true
  }
}
