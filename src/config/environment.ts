import { getOwn } from '../core/json.ts'
import { trimmedEnd } from './files/cursor.ts'
import type { Scalar } from './files/tree.ts'

export type Texts = Readonly<Record<string, string>>

/** The caller's variables, each as the scalar that a file would have. One may be asked for many times. */
export class Environment {
  private readonly known = new Map<string, Scalar>()

  constructor(readonly texts: Texts = {}) {}

  get(name: string): Scalar | undefined {
    const text = getOwn(this.texts, name)
    if (text === undefined) return undefined
    let scalar = this.known.get(name)
    if (scalar === undefined) {
      const trimmed = trimmedEnd(text, /[\r\n]/)
      scalar = { kind: 'scalar', text, line: 1, trimmed: trimmed === text ? undefined : trimmed }
      this.known.set(name, scalar)
    }
    return scalar
  }
}
