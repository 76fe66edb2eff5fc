import type { Json } from '../../schemas/common.ts'
import type { Constraints, DisplayFields } from '../../schemas/values.ts'
import type { Outcome } from '../core/failure.ts'
import type { JsonObject } from '../core/json.ts'
import { derived } from '../core/lazy.ts'
import { afford, TOO_COSTLY } from '../core/work.ts'
import type { Numeric } from '../scalars/number.ts'

/** A type with its constraints, ready to convert text. */
export interface ValueType {
  /** What it accepts, for a person: "a whole number". */
  readonly expected: string
  /** The JSON Schema of what a tool call may send for it. */
  readonly schema: JsonObject
  /** `isDecoded` says that a platform escaped the text, so it cannot be markup. */
  parse(text: string, isDecoded?: boolean): Outcome<Json>
  /** Text that converts to the value; undefined if the value has another form. */
  print(value: Json): string | undefined
  /** The words that completion offers. */
  readonly choices?: readonly string[]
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
export function costing(units: number, unitsPerCharacter: number, parse: ValueType['parse']): ValueType['parse'] {
  return (text) => (afford(units + text.length * unitsPerCharacter) ? parse(text) : TOO_COSTLY)
}

export function byDisplay(make: (display: Display) => ValueType): TypeMaker {
  const typeFor = derived(make)
  return (_, { display }) => typeFor(display)
}

export function byOctal(make: (octal: boolean) => ValueType): TypeMaker {
  const [withOctal, withoutOctal] = [make(true), make(false)]
  return (_, { octal }) => (octal ? withOctal : withoutOctal)
}
