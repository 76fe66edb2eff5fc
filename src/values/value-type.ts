import type { Json } from '../../schemas/common.ts'
import type { Constraints, DisplayFields } from '../../schemas/values.ts'
import type { JsonObject } from '../core/json.ts'
import { derived } from '../core/lazy.ts'
import { afford } from '../core/work.ts'
import type { Outcome } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Numeric } from '../scalars/number.ts'
import type { Context } from './context.ts'
import type { Cursor } from './cursor.ts'
import type { Search } from './pattern.ts'

/** A type with its constraints, ready to convert text. */
export interface ValueType {
  /** What it accepts, for a person: "a whole number". */
  readonly expected: Expectation
  /** The JSON Schema of what a tool call may send for it. */
  readonly schema: JsonObject
  /** There is no cursor where there is no call: for a default, a bound, or a setting. */
  parse(text: string, cursor?: Cursor): Outcome<Json>
  /** Text that converts to the value; undefined if the value has another form. */
  print(value: Json, context?: Context): string | undefined
  /** The words that completion offers. */
  readonly choices?: readonly string[]
  /** The same, for a type whose words come with the call. */
  choicesIn?(context: Context): readonly string[]
  /** Tk prints it as it was typed, not from its value. */
  readonly keepsText?: boolean
  /** Its text is markup of a chat platform, which a syntax must not escape. */
  readonly isMarkup?: boolean
  /** For types that `min` and `max` apply to. */
  readonly toNumber?: (value: Json) => Numeric | undefined
}

export interface Display {
  readonly dpi: number
  readonly windows: ReadonlySet<string> | undefined
}

/** What a type may depend on beside its declaration. */
export interface Surroundings {
  readonly octal: boolean
  readonly display: Display
  /** The patterns of one definition, which pays once for one that it uses in many places. */
  readonly patterns?: Map<string, Search>
}

export type TypeMaker = (constraints: Constraints, surroundings: Surroundings) => ValueType

export const DEFAULT_DISPLAY: Display = { dpi: 96, windows: undefined }

export function displayOf({ screen, windows }: DisplayFields): Display {
  return { dpi: screen?.dpi ?? DEFAULT_DISPLAY.dpi, windows: windows && new Set(windows) }
}

export const STRING_SCHEMA: JsonObject = { type: 'string' }

export function printString(value: Json): string | undefined {
  return typeof value === 'string' ? value : undefined
}

/** For a type that depends on nothing, so that compiling a declaration of it makes nothing. */
export function fixed(type: ValueType): TypeMaker {
  return () => type
}

/** For a type that is slow to convert, since a grammar can make a request convert one word many times. */
export function costing(price: { base: number; character: number }, parse: ValueType['parse']): ValueType['parse'] {
  return (text, cursor) => (afford(price.base + text.length * price.character) ? parse(text, cursor) : TOO_COSTLY)
}

export function byDisplay(make: (display: Display) => ValueType): TypeMaker {
  const typeFor = derived(make)
  return (_, { display }) => typeFor(display)
}

export function byOctal(make: (octal: boolean) => ValueType): TypeMaker {
  const [withOctal, withoutOctal] = [make(true), make(false)]
  return (_, { octal }) => (octal ? withOctal : withoutOctal)
}
