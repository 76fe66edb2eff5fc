import type { Failure } from '../messages/failure.ts'
import type { Context } from './context.ts'
import type { ValueType } from './value-type.ts'

/**
 * Where text comes from. Only a `call` has a present. A `setting` outlasts its call, but has that call's locale and
 * zone. What is `kept`, such as a default or a stored record, has neither.
 */
export type Origin = 'call' | 'setting' | 'kept'

/**
 * Where a type is reading: the words after its first, and what is known of the call. Most types need none of it.
 * This one stands for text that came alone, as in `values/convert`; the cursor of a line extends it.
 */
export class Cursor {
  origin: Origin = 'call'
  /** People typed the text in a chat. */
  isChat = false
  /** A platform escaped the word, so it cannot be markup. */
  isDecoded = false
  /** The address, where Slack made a link of the word. */
  link: string | undefined = undefined
  /** A real program will read the word too, so it matches only as it was declared. */
  isLiteral = false
  /** An `invalid-value` leaves the word to a later operand. */
  mayPass = false
  /** The value is one item of a `multiple` operand or option. */
  isMultiple = false
  /** The type of the operand that comes next. */
  nextType: ValueType | undefined = undefined
  /** A type that reads past its first word sets how many more it took, or found fault with. */
  extraWords = 0
  /** Set by a type that read or passed over its words in a way that was probably not meant. */
  warning: Failure | undefined = undefined

  constructor(readonly context: Context) {}

  /** The word so many places after the first; undefined from the first one that the value may not take. */
  peek(_ahead: number): string | undefined {
    return undefined
  }

  /** The words that were taken, for a message. */
  taken(first: string): string {
    let text = first
    for (let ahead = 1; ahead <= this.extraWords; ahead++) text += ` ${this.peek(ahead) ?? ''}`
    return text
  }
}
