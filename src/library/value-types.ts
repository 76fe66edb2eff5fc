import type { Json } from './wire.ts'

// What a declaration converts to, worked out from a definition that is written `as const`.

export type Flat<T> = { [Name in keyof T]: T[Name] } & {}

/** One declaration of a name in `values`. Several may share a name. */
export interface Slot<Name = string, Value = unknown, IsAlways = boolean> {
  name: Name
  value: Value
  isAlways: IsAlways
}

type NameIn<Slots> = Slots extends { name: infer Name extends string } ? Name : never
type AlwaysIn<Slots> = NameIn<Extract<Slots, { isAlways: true }>>
type ValueIn<Slots, Name> = Slots extends { name: Name; value: infer Value } ? Value : never

export type ObjectOf<Slots> =
  string extends NameIn<Slots>
    ? Record<string, Json>
    : Flat<
        { [Name in AlwaysIn<Slots>]: ValueIn<Slots, Name> } & {
          [Name in Exclude<NameIn<Slots>, AlwaysIn<Slots>>]?: ValueIn<Slots, Name>
        }
      >

/** The type of a field of a definition, or `Otherwise` if it has no such field. */
export type FieldOf<D, Name extends string, Otherwise = never> = D extends { readonly [_ in Name]: infer Value }
  ? Value
  : Otherwise

/** The items of a list in a definition. */
export type ItemOf<D, Name extends string> =
  FieldOf<D, Name> extends infer List ? (List extends readonly (infer Item)[] ? Item : never) : never

export type Writable<T> = T extends object ? { -readonly [Name in keyof T]: Writable<T[Name]> } : T

export type IsAlways<D> = D extends { required: true } | { default: unknown } ? true : false

type Double<D> = D extends { min: number; max: number } ? number : number | 'Inf' | '-Inf'

type FieldSlots<Fields> = {
  [Name in keyof Fields]: Slot<Name, ValueOf<Fields[Name]>, IsAlways<Fields[Name]>>
}[keyof Fields]

type Member<D> = D extends unknown ? { as: FieldOf<D, 'as', FieldOf<D, 'type'>>; value: ValueOf<D> } : never

type GroupNames<Pattern> = Pattern extends `${string}(?${infer After}`
  ? (After extends `${'P' | ''}<${infer Name}>${string}` ? Name : never) | GroupNames<After>
  : never

type Groups<D, Fields = FieldOf<D, 'fields', Record<never, never>>> =
  string extends FieldOf<D, 'pattern'>
    ? Record<string, Json>
    : ObjectOf<FieldSlots<Fields> | Slot<Exclude<GroupNames<FieldOf<D, 'pattern'>>, keyof Fields>, string, false>>

type Item<D> = D extends { items: infer Items } ? ValueOf<Items> : string

interface Mention<Kind> {
  kind: Kind
  id?: string
  label?: string
}

interface Font {
  family: string
  size: number
  weight: 'normal' | 'bold'
  slant: 'roman' | 'italic'
  underline: boolean
  overstrike: boolean
}

interface Cursor {
  name: string
  mask?: string
  foreground?: string
  background?: string
}

export interface ValuesByType<D> {
  string: string
  uid: string
  int: number
  long: number | string
  int8: number
  uint8: number
  int16: number
  uint16: number
  int32: number
  uint32: number
  int64: string
  uint64: string
  bigint: string
  double: Double<D>
  float: Double<D>
  float32: Double<D>
  boolean: boolean
  choice: ItemOf<D, 'choices'>
  list: Item<D>[]
  dict: Record<string, Item<D>>
  object: ObjectOf<FieldSlots<FieldOf<D, 'fields'>>>
  size: number
  bytes: string
  expr: number | string
  duration: number
  url: string
  hostname: string
  mention: Mention<
    D extends { kinds: unknown } ? ItemOf<D, 'kinds'> : 'user' | 'channel' | 'role' | 'group' | 'broadcast'
  >
  datetime: string
  lookup: Json
  union: Member<ItemOf<D, 'of'>>
  match: Groups<D>
  emoji: { text: string } | { name: string; id?: string; animated?: boolean }
  color: string
  border: string
  pixels: number
  mm: number
  anchor: 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nw' | 'center'
  justify: 'left' | 'right' | 'center'
  relief: 'flat' | 'groove' | 'raised' | 'ridge' | 'solid' | 'sunken'
  capStyle: 'butt' | 'projecting' | 'round'
  joinStyle: 'bevel' | 'miter' | 'round'
  font: Font
  cursor: Cursor
  activeCursor: Cursor
  bitmap: string
  window: string
}

/** `Yes` if a switch is on, `No` if it is off or absent, and both if its type does not say. */
export type If<D, Name extends string, Yes, No> = Name extends keyof D
  ? (true extends D[Name] ? Yes : never) | ([D[Name]] extends [true] ? never : No)
  : No

export type ValueOf<D> = D extends { type: infer Type extends keyof ValuesByType<D> }
  ? keyof ValuesByType<D> extends Type
    ? Json
    : ValuesByType<D>[Type] | If<D, 'nullOk', null, never>
  : Json
