import type { FieldOf, Flat, If, IsAlways, ItemOf, ObjectOf, Slot, ValueOf, Writable } from './value-types.ts'
import type { Json } from './wire.ts'

// The `values` of each grammar, worked out from a definition that is written `as const`.

type WithoutDashes<Key, Whole = Key> = Key extends `-${infer Rest}`
  ? WithoutDashes<Rest, Whole>
  : Key extends ''
    ? Whole
    : Key

type NameOf<E> = E extends { name: infer Name }
  ? Name
  : E extends { key: infer Key }
    ? WithoutDashes<Key>
    : FieldOf<E, 'dbName'>

type Accepted<E> = E extends { accept: infer Accept } ? ValueOf<Accept> : string

type Constant<E> = Writable<FieldOf<E, 'value', true>>

type OneUse<E> = E extends { type: 'flag' }
  ? boolean
  : E extends { type: 'counter' | 'rest' }
    ? number
    : E extends { type: 'constant' }
      ? Constant<E>
      : E extends { type: 'func' }
        ? Accepted<E> | Constant<E>
        : E extends { type: 'genfunc' }
          ? If<E, 'flatten', Accepted<E>, Accepted<E>[]>
          : E extends { count: infer Count }
            ? (1 extends Count ? ValueOf<E> : never) | (Count extends 1 ? never : ValueOf<E>[])
            : ValueOf<E> | (E extends { implied: null } ? null : never)

/** Without a type to convert it, a default is kept as it is. */
type KeptDefault<E> = E extends { accept: unknown }
  ? never
  : E extends { type: 'constant' | 'func' }
    ? Writable<FieldOf<E, 'default'>>
    : never

type EntrySlots<E> = E extends { type: 'help' | 'version' | 'constOption' | 'optionValue' | 'optionNameValue' }
  ? never
  : Slot<
      E extends { name: unknown } | { key: unknown } ? NameOf<E> : string,
      If<E, 'multiple', OneUse<E>[], OneUse<E>> | KeptDefault<E>,
      E extends { type: 'flag' | 'counter' } ? true : IsAlways<E>
    >

export type TableValues<D> = ObjectOf<EntrySlots<ItemOf<D, 'table'>>>

type OperandSlots<O> = O extends unknown
  ? Slot<
      FieldOf<O, 'name'>,
      If<O, 'multiple', ValueOf<O>[], ValueOf<O>>,
      O extends { default: unknown } ? true : O extends { minCount: 0 } ? false : If<O, 'optional', false, true>
    >
  : never

type Space = ' ' | '\t' | '\n' | '\r'
type Trimmed<Text> = Text extends `${Space}${infer Rest}` | `${infer Rest}${Space}` ? Trimmed<Rest> : Text

type Specified<Letters> = Letters extends `${infer First}${infer Rest}`
  ? [First extends '9' ? number | string : First extends 'B' | 'b' ? boolean : string, ...Specified<Rest>]
  : []

type FieldValue<Letters> = Specified<Letters> extends [infer Only] ? Only : Specified<Letters>

type GroupSlot<Group, Defaults> = Group extends `${infer Name}+${infer Letters}`
  ? Slot<Name, FieldValue<Letters>, true>
  : Group extends `${infer Name}/${infer Letters}`
    ? Slot<Name, FieldValue<Letters>, Lowercase<Name> extends Lowercase<keyof Defaults & string> ? true : false>
    : Group extends ''
      ? never
      : Slot<Group, boolean, true>

type GroupSlots<Text, Defaults, Found = never> = Text extends `${infer Group},${infer Rest}`
  ? GroupSlots<Rest, Defaults, Found | GroupSlot<Trimmed<Group>, Defaults>>
  : Found | GroupSlot<Trimmed<Text>, Defaults>

type TemplateSlots<D> = D extends { template: infer Text } ? GroupSlots<Text, FieldOf<D, 'defaults', unknown>> : never

export type TemplateValues<D> = ObjectOf<TemplateSlots<D>>

type GlobalName<Name> = Name extends `::${infer Rest}` ? Rest : Name

type Runs<C> = C extends { operands: unknown } | { runs: true } ? true : C extends { commands: unknown } ? false : true

type Found<C, Path, Slots> = Flat<
  { command: Path; values: ObjectOf<Slots> } & (C extends { data: infer Data } ? { data: Writable<Data> } : unknown)
>

/** A command if it runs, and all those below it. `values` is flat, so each has the options of the groups above. */
type Commands<C, Above extends unknown[], Slots> = C extends { name: infer Name }
  ? string extends Name
    ? AnyCommand
    :
        | (Runs<C> extends true
            ? Found<
                C,
                [...Above, GlobalName<Name>],
                Slots | EntrySlots<ItemOf<C, 'table'>> | OperandSlots<ItemOf<C, 'operands'>> | TemplateSlots<C>
              >
            : never)
        | Commands<ItemOf<C, 'commands'>, [...Above, GlobalName<Name>], Slots | EntrySlots<ItemOf<C, 'table'>>>
  : never

export interface AnyCommand {
  command: string[]
  values: Record<string, Json>
}

/** One member for each command that runs. */
export type CommandsOf<D> = Commands<ItemOf<D, 'commands'>, [], EntrySlots<ItemOf<D, 'table'>>>

type MayBeUnset = { dontSetDefault: true } | { only: unknown } | { variants: unknown } | { allowEmpty: true }

type SpecSlots<S> = S extends { type: 'synonym' }
  ? never
  : Slot<[NameOf<S>] extends [never] ? string : NameOf<S>, ValueOf<S>, S extends MayBeUnset ? false : IsAlways<S>>

type Below<Slots, Section extends string> =
  Slots extends Slot<`${Section}.${infer Rest}`, infer Value, infer Always> ? Slot<Rest, Value, Always> : never

type Nested<Slots, All = Slots> =
  Slots extends Slot<`${infer Section}.${string}`, unknown, infer Always>
    ? Slot<Section, ObjectOf<Nested<Below<All, Section>>>, Always>
    : Slots

export type ConfigValues<D, Slots = SpecSlots<ItemOf<D, 'specs'>>> = If<
  D,
  'nested',
  ObjectOf<Nested<Slots>>,
  ObjectOf<Slots>
>
