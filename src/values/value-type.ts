import type { Json } from '../../schemas/common.ts'
import type {
  Constraints,
  Declaration,
  DisplayFields,
  FieldDeclaration,
  MentionKind,
  ValueTypeName,
} from '../../schemas/values.ts'
import type { JsonObject } from '../core/json.ts'
import { derived } from '../core/lazy.ts'
import { afford } from '../core/work.ts'
import type { Operand } from '../expr/operand.ts'
import type { Outcome } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Numeric } from '../scalars/number.ts'
import type { Context } from './context.ts'
import type { Cursor } from './cursor.ts'
import type { Search } from './pattern.ts'

/** A declaration inside another. */
export interface Part<D extends Declaration = Declaration> {
  readonly declaration: D
  readonly type: ValueType
}

export interface Field extends Part<FieldDeclaration> {
  /** Its default, converted. */
  readonly fallback: Json | undefined
}

export interface Member extends Part {
  readonly as: string
}

/** What exports and layers must know of a type beyond its schema. Plain types have none. */
export type Traits =
  | { readonly kind: 'list' | 'dict'; readonly items: Part | undefined }
  | { readonly kind: 'object' | 'match'; readonly fields: ReadonlyMap<string, Field> }
  | { readonly kind: 'union'; readonly members: readonly Member[] }
  | { readonly kind: 'mention'; readonly kinds: readonly MentionKind[] | undefined }
  | { readonly kind: 'lookup'; readonly list: string }
  | { readonly kind: 'duration' | 'datetime' | 'size' | 'emoji' | 'url' }

/** A type with its constraints, ready to convert text. */
export interface ValueType {
  /** What it accepts, for a person: "a whole number". */
  readonly expected: Expectation
  /** The JSON Schema of what a tool call may send for it. */
  readonly schema: JsonObject
  /** It takes `null` too, which `schema` leaves out and `fullSchema` adds. */
  readonly isNullOk?: boolean
  /** There is no cursor where there is no call: for a default or a bound. */
  parse(text: string, cursor?: Cursor): Outcome<Json>
  /** Takes JSON that is no string, where going through text would lose something. Call it through `readJson`. */
  fromJson?(given: Json, cursor?: Cursor): Outcome<Json>
  /** Text that converts to the value; undefined if the value has another form. */
  print(value: Json, context?: Context): string | undefined
  /** The same, for a type whose text says more than its value can: the order of a dict's keys. */
  reprint?(value: Json, typed: string): string | undefined
  /** What a `check` reads as `$value`, where JSON cannot tell: `1.0` is no integer. */
  operandOf?(text: string): Operand | undefined
  readonly traits?: Traits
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

export type Compile = (name: ValueTypeName, constraints: Constraints, surroundings: Surroundings) => ValueType

/** `compile` is for a type that holds other declarations. */
export type TypeMaker = (constraints: Constraints, surroundings: Surroundings, compile: Compile) => ValueType

export const DEFAULT_DISPLAY: Display = { dpi: 96, windows: undefined }

export function displayOf({ screen, windows }: DisplayFields): Display {
  return { dpi: screen?.dpi ?? DEFAULT_DISPLAY.dpi, windows: windows && new Set(windows) }
}

export const STRING_SCHEMA: JsonObject = { type: 'string' }

/** The schema for an export, where `nullOk` shows. */
export function fullSchema({ schema, isNullOk }: ValueType): JsonObject {
  if (!isNullOk) return schema
  const { type, enum: choices } = schema
  if (typeof type !== 'string') return { anyOf: [schema, { type: 'null' }] }
  return { ...schema, type: [type, 'null'], ...(Array.isArray(choices) && { enum: [...choices, null] }) }
}

/** Whether a type, or a member of it, is of a kind. */
export function isOfKind(type: ValueType | undefined, kind: Traits['kind']): boolean {
  const traits = type?.traits
  return traits?.kind === kind || (traits?.kind === 'union' && traits.members.some((each) => isOfKind(each.type, kind)))
}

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
