import { utf8Length } from '../core/code-points.ts'
import { setOwn } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { malformed, pointerTo, type Refusal } from '../core/refusal.ts'

/** Room for `data` at its deepest inside commands at their deepest. It also ends a value that holds itself. */
const DEEPEST = LIMITS.nesting + 2 * LIMITS.commandNesting + 8

function kindOf(value: unknown): string {
  if (typeof value === 'number' || value === undefined) return String(value)
  return `a ${typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value}`
}

/** A field that the object has only from a prototype, as a getter of a class is. A copy would lose it, even a `needs`. */
function inheritedField(object: object): string | undefined {
  for (
    let above = Object.getPrototypeOf(object);
    above && above !== Object.prototype;
    above = Object.getPrototypeOf(above)
  ) {
    for (const [name, { get, enumerable, value }] of Object.entries(Object.getOwnPropertyDescriptors(above))) {
      const isField = get === undefined ? enumerable && typeof value !== 'function' : name !== '__proto__'
      if (isField && !Object.hasOwn(object, name)) return name
    }
  }
  return undefined
}

/** Takes in what a caller gives, so that nothing that the caller does later can change it. */
class Intake {
  private readonly steps: (string | number)[] = []
  private bytes = 0

  constructor(private readonly mostBytes: number) {}

  take(value: unknown): unknown {
    this.count(typeof value === 'string' ? utf8Length(value) + 3 : 2)
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return value
    if (typeof value !== 'object') throw this.notJson(value)
    if (this.steps.length >= DEEPEST) throw malformed('', 'this nests too deeply, or holds itself')
    if (Array.isArray(value)) return Array.from(value, (item, place) => this.takeAt(place, item))
    if (Object.prototype.toString.call(value) !== '[object Object]') throw this.notJson(value)
    const lost = inheritedField(value)
    if (lost !== undefined)
      throw malformed(pointerTo(...this.steps), `JSON cannot hold the inherited field "${lost}"; give a plain object`)
    const copy: Record<string, unknown> = {}
    for (const [name, member] of Object.entries(value)) {
      if (member === undefined) continue
      this.count(name.length + 3)
      setOwn(copy, name, this.takeAt(name, member))
    }
    return copy
  }

  private takeAt(step: string | number, value: unknown): unknown {
    this.steps.push(step)
    const copy = this.take(value)
    this.steps.pop()
    return copy
  }

  private count(bytes: number): void {
    this.bytes += bytes
    if (this.bytes > this.mostBytes) throw malformed('', `this is larger than ${this.mostBytes / 2 ** 20} MiB of JSON`)
  }

  private notJson(value: unknown): Refusal {
    return malformed(pointerTo(...this.steps), `JSON cannot hold ${kindOf(value)}`)
  }
}

/** A copy of a value, less its undefined fields. What JSON would lose or change, such as a function, is refused. */
export function copyIn(value: unknown, mostBytes: number): unknown {
  return value === undefined ? value : new Intake(mostBytes).take(value)
}

/** A copy of an answer or of a part of one, less its undefined fields. */
export function copyOut<T>(value: T): T
export function copyOut(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyOut)
  const copy: Record<string, unknown> = {}
  for (const [name, member] of Object.entries(value)) if (member !== undefined) setOwn(copy, name, copyOut(member))
  return copy
}

/**
 * The same as `copyOut` for the answer to one line, but quicker: the answer itself, its `values`, `specified` and
 * `leftovers` were made for this call. Only the `holders` in `values` can have a part of the definition, such as a default.
 */
export function detach<T extends { values?: Record<string, unknown> }>(answer: T, holders: readonly string[]): T {
  const { values } = answer
  if (values === undefined) return copyOut(answer)
  for (const name of holders) if (Object.hasOwn(values, name)) values[name] = copyOut(values[name])
  for (const field in answer) {
    if (field === 'ok' || field === 'values' || field === 'specified' || field === 'leftovers') continue
    answer[field] = copyOut(answer[field])
  }
  return answer
}
