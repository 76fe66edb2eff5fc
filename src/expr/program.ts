import { spanOf } from '../core/code-points.ts'
import type { Failure, Outcome } from '../messages/failure.ts'
import type { Operand } from './operand.ts'
import type { Binary, Unary } from './operators.ts'
import type { Random } from './random.ts'

/** A range of the source, in UTF-16 offsets. */
export interface Range {
  start: number
  end: number
}

/** With `when`, it takes a condition off the stack and jumps only if its truth is that. */
export interface Jump {
  kind: 'jump'
  when: boolean | undefined
  to: number
}

export type Action =
  | Jump
  | { kind: 'push'; operand: Operand }
  | { kind: 'load' }
  | { kind: 'given'; name: string }
  | { kind: 'join'; count: number }
  | { kind: 'unary'; apply: Unary }
  | { kind: 'binary'; apply: Binary }
  | { kind: 'call'; count: number; apply: Outcome<(args: readonly Operand[], random: Random) => Outcome<Operand>> }

export interface Step extends Range {
  action: Action
}

/** Flat code for a stack machine, so that running it never recurses. */
export class Program {
  readonly steps: Step[] = []
  /** The variables that it names outright. */
  readonly variables = new Set<string>()

  /** The names that it asks `given` about. They are among the variables too. */
  readonly asked = new Set<string>()

  constructor(readonly source: string) {}

  add(action: Action, { start, end }: Range): void {
    this.steps.push({ action, start, end })
  }

  addJump(when: boolean | undefined, range: Range): Jump {
    const jump: Jump = { kind: 'jump', when, to: 0 }
    this.add(jump, range)
    return jump
  }

  /** Points a jump at the step that is added next. */
  land(jump: Jump): void {
    jump.to = this.steps.length
  }

  blame(failure: Failure, { start, end }: Range): Failure {
    return failure.with({ span: spanOf(this.source, start, end) })
  }
}
