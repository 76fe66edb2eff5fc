import type { Json } from '../schemas/common.ts'

const USUAL_ROOM = 64 * 1024
/** Longer text is written more quickly by the serialiser itself. */
const LONGEST_COPIED = 64
const [QUOTE, BACKSLASH, COMMA, COLON] = [34, 92, 44, 58]

/** Writes JSON straight to bytes, with no text in between to join, flatten, measure and encode. */
export class JsonWriter {
  length = 0
  private bytes = Buffer.allocUnsafeSlow(USUAL_ROOM)

  /** Starts anew. Room that a large answer needed is let go. */
  clear(): this {
    this.length = 0
    if (this.bytes.length > USUAL_ROOM) this.bytes = Buffer.allocUnsafeSlow(USUAL_ROOM)
    return this
  }

  /** A copy of what was written. */
  take(): Buffer {
    const copy = Buffer.allocUnsafe(this.length)
    this.bytes.copy(copy, 0, 0, this.length)
    this.clear()
    return copy
  }

  /** For text that is ASCII, and JSON as it stands. */
  syntax(text: string): void {
    const bytes = this.roomFor(text.length)
    let { length } = this
    for (let offset = 0; offset < text.length; offset++) bytes[length++] = text.charCodeAt(offset)
    this.length = length
  }

  value(value: Json): void {
    if (typeof value === 'string') this.text(value)
    else if (typeof value === 'boolean') this.syntax(value ? 'true' : 'false')
    else if (Number.isFinite(value)) this.syntax(`${value}`)
    else if (Array.isArray(value) && value.length <= LONGEST_COPIED) this.list(value)
    else this.serialised(value)
  }

  list(values: readonly Json[]): void {
    this.syntax('[')
    for (let place = 0; place < values.length; place++) {
      if (place > 0) this.mark(COMMA)
      this.value(values[place] ?? null)
    }
    this.syntax(']')
  }

  member(name: string, value: Json, isFirst: boolean): void {
    if (!isFirst) this.mark(COMMA)
    this.text(name)
    this.mark(COLON)
    this.value(value)
  }

  serialised(value: unknown): void {
    const json = JSON.stringify(value)
    this.length += this.roomFor(Buffer.byteLength(json)).write(json, this.length)
  }

  private text(text: string): void {
    const bytes = this.roomFor(LONGEST_COPIED + 2)
    let { length } = this
    let offset = 0
    bytes[length++] = QUOTE
    for (; offset < text.length && offset < LONGEST_COPIED; offset++) {
      const code = text.charCodeAt(offset)
      if (code < 32 || code > 127 || code === QUOTE || code === BACKSLASH) break
      bytes[length++] = code
    }
    bytes[length++] = QUOTE
    if (offset === text.length) this.length = length
    else this.serialised(text)
  }

  private mark(code: number): void {
    this.roomFor(1)[this.length++] = code
  }

  private roomFor(count: number): Buffer {
    if (this.length + count > this.bytes.length) {
      const larger = Buffer.allocUnsafeSlow(2 * this.length + count)
      this.bytes.copy(larger, 0, 0, this.length)
      this.bytes = larger
    }
    return this.bytes
  }
}
