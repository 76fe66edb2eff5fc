import type { Json } from '../../schemas/common.ts'
import { getOwn, isJsonObject, type JsonObject, setOwn } from '../core/json.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { parseJsonText } from '../values/json-value.ts'
import { isWrittenAsJson } from '../values/parts.ts'
import { joinAt, splitAt } from '../values/separated.ts'
import { joinList } from '../words/tcl-join.ts'
import { listElements } from '../words/tcl-split.ts'
import type { Target } from './leniency.ts'

// A raw value has the shape of its type, but its leaves are still text. Layers are merged as raw values, so that
// defaults, required fields and constraints apply once, to the whole.

/** The declaration of an item or a field; undefined where it is plain text, or not declared. */
export function partOf(target: Target | undefined, step: string | number): Target | undefined {
  const traits = target?.type.traits
  if (traits?.kind === 'object') return traits.fields.get(String(step))
  return traits?.kind === 'list' || traits?.kind === 'dict' ? traits.items : undefined
}

export function takesMapping(target: Target | undefined): boolean {
  return target?.declaration.type === 'dict' || target?.declaration.type === 'object'
}

/** Splits the text of a list, a dict or an object, one level deep. Text that does not split comes back as it is. */
export function splitRaw({ declaration: { type, separator }, type: compiled }: Target, text: string): Json {
  const kind = type === 'list' ? 'list' : 'dict'
  let items: Outcome<Json> | undefined
  if (isWrittenAsJson(compiled)) items = parseJsonText(text)
  else items = separator === undefined ? listElements(text, kind) : splitAt(separator, text, kind)
  if (items instanceof Failure || typeof items !== 'object' || items === null) return text
  if (isWrittenAsJson(compiled) || kind === 'list' || !Array.isArray(items)) return items
  if (items.length % 2 === 1) return text
  const dict: JsonObject = {}
  for (let place = 0; place < items.length; place += 2) setOwn(dict, String(items[place]), items[place + 1] ?? '')
  return dict
}

/** A list or a mapping with each item changed. Text stays as it is. */
export function mapItems(raw: Json, change: (item: Json) => Json): Json {
  if (typeof raw !== 'object' || raw === null) return raw
  if (Array.isArray(raw)) return raw.map(change)
  return Object.fromEntries(Object.entries(raw).map(([key, item]) => [key, change(item)]))
}

/** Text that converts as a raw value does. */
export function writeRaw(target: Target | undefined, raw: Json): string {
  if (typeof raw !== 'object' || raw === null) return String(raw ?? '')
  if (target !== undefined && isWrittenAsJson(target.type)) return JSON.stringify(raw)
  const items = Array.isArray(raw)
    ? raw.map((item, place) => writeRaw(partOf(target, place), item))
    : Object.entries(raw).flatMap(([key, item]) => [key, writeRaw(partOf(target, key), item)])
  const separator = target?.declaration.separator
  return separator === undefined ? joinList(items) : joinAt(separator, items, Array.isArray(raw) ? 'list' : 'dict')
}

/** Merges mappings key by key, as deep as they are declared. They come the weakest first. */
export function mergeRaw(target: Target | undefined, layers: readonly Json[]): Json {
  const strongest = layers.at(-1) ?? null
  if (target === undefined || !takesMapping(target) || layers.length === 1) return strongest
  const byKey = new Map<string, Json[]>()
  for (const layer of layers) {
    const mapping = typeof layer === 'string' && layer !== '' ? splitRaw(target, layer) : layer
    if (!isJsonObject(mapping) && layer === strongest) return strongest
    if (!isJsonObject(mapping)) byKey.clear()
    for (const [key, item] of Object.entries(isJsonObject(mapping) ? mapping : {})) {
      const known = byKey.get(key)
      if (known === undefined) byKey.set(key, [item])
      else known.push(item)
    }
  }
  const merged: JsonObject = {}
  for (const [key, items] of byKey) setOwn(merged, key, mergeRaw(partOf(target, key), items))
  return merged
}

/** How many steps of a path lead to something in a raw value. */
export function reach(raw: Json | undefined, path: readonly (string | number)[]): number {
  const [step, ...rest] = path
  if (step === undefined) return 0
  const child = Array.isArray(raw) ? raw[Number(step)] : isJsonObject(raw) ? getOwn(raw, String(step)) : undefined
  return child === undefined ? 0 : 1 + reach(child, rest)
}
