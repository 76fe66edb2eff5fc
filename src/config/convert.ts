import type { Json } from '../../schemas/common.ts'
import { isJsonObject } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { afford, affordJson } from '../core/work.ts'
import { badFromSecret, badSecret, cannotFill, lacksField, meantAsPairs } from '../messages/config.ts'
import { doubtOfValue } from '../messages/config-warnings.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { AUTHORED, KEY_WITHOUT_VALUE, pathOf } from '../messages/values.ts'
import type { Context } from '../values/context.ts'
import type { Cursor } from '../values/cursor.ts'
import { canonicalText } from '../values/declaration.ts'
import { readJson } from '../values/json-value.ts'
import type { Candidate } from './candidate.ts'
import { settingCursor } from './cursor.ts'
import { placed } from './files/read.ts'
import { FileFault, type FileNode } from './files/tree.ts'
import { looksLikePairs, type Target } from './leniency.ts'
import { lineAt, NodeReader } from './node-reader.ts'
import { mergeRaw, reach, splitRaw, writeRaw } from './raw.ts'
import { type Conversion, conversionsOf, isMapping, type Setting } from './setting.ts'
import type { Warnings } from './warnings.ts'

/** A candidate with what it holds. */
export interface Piece {
  candidate: Candidate
  raw: Json
}

export interface Converted {
  value: Json
  text: string
}

export function targetOf({ spec, type }: Conversion): Target {
  return { declaration: spec, type }
}

/** The failure of a secret says nothing of its text. */
function worded(failure: Failure, { name, type }: Conversion, secret: 'own' | 'held' | undefined, raw: Json): Failure {
  if (failure.reason === TOO_COSTLY.reason) return TOO_COSTLY
  const { expected = type.expected } = failure.facts
  if (secret === undefined) {
    const shown = failure.with({
      name,
      expected,
      word: typeof raw === 'string' ? raw : failure.facts.word,
      span: undefined,
    })
    const isPairs = failure.reason === KEY_WITHOUT_VALUE.reason && typeof raw === 'string' && looksLikePairs(raw)
    return isPairs ? meantAsPairs(shown) : shown
  }
  const hide = secret === 'own' ? badSecret : badFromSecret
  const hidden =
    failure.reason === AUTHORED ? failure : hide({ name, expected, lacksField: lacksField(failure) }).as(failure.code)
  return hidden.with({ name, expected, word: '', suggestions: undefined })
}

function convertRaw({ type }: Conversion, raw: Json, cursor?: Cursor): Outcome<Json> {
  const isAfforded = afford(PRICES.config.conversion) && (typeof raw !== 'string' || affordJson(raw))
  return isAfforded ? readJson(type, raw, cursor) : TOO_COSTLY
}

/** What is wrong with text for a setting, under its own type or a follower's. */
export function faultOfText(setting: Setting, text: string, cursor?: Cursor): Failure | undefined {
  for (const conversion of conversionsOf(setting)) {
    const value = convertRaw(conversion, text, cursor)
    if (value instanceof Failure) return worded(value, conversion, setting.isSecret ? 'own' : undefined, text)
  }
  return undefined
}

/** One layer of a mapping that merges may lack what another has. */
export function mayComeLater({ spec }: Setting, failure: Failure): boolean {
  return spec.merge === true && lacksField(failure)
}

/** Checks the default of a setting, and gives it as text. */
export function defaultTextOf(setting: Setting): string | undefined {
  const { default: given, dontSetDefault } = setting.spec
  if (given === undefined) return undefined
  const refuseFor = (failure: Failure | undefined): void => {
    if (failure === undefined || mayComeLater(setting, failure)) return
    throw badDefinition('', `the default does not convert: ${failure.message}`)
  }
  let text = writeRaw(targetOf(setting), given)
  if (typeof given !== 'string') {
    const value = convertRaw(setting, given)
    if (value instanceof Failure) refuseFor(worded(value, setting, setting.isSecret ? 'own' : undefined, given))
    else text = setting.type.print(value) ?? text
  }
  if (!dontSetDefault) refuseFor(faultOfText(setting, text))
  return text
}

function canFill(conversion: Conversion, node: FileNode): boolean {
  if (node.kind === 'scalar' || node.tag !== undefined) return true
  if (conversion.spec.type === 'list') return node.kind === 'sequence' || node.isSet === true
  return node.kind === 'mapping' && isMapping(conversion)
}

/** What a candidate holds, for its setting or for one of that setting's followers. */
export function rawOf(
  setting: Setting,
  conversion: Conversion,
  candidate: Candidate,
  warnings?: Warnings,
): Outcome<Json> {
  const { given, source } = candidate
  if (typeof given === 'string') return given
  const { name, spec } = conversion
  if (!canFill(conversion, given)) return cannotFill({ name, type: spec.type, kind: given.kind, source })
  try {
    const reader = new NodeReader(
      name,
      source,
      setting.isSecret || candidate.isSecret === true,
      warnings,
      candidate.notation,
    )
    return reader.read(given, targetOf(conversion), conversion.isOctal || undefined)
  } catch (error) {
    if (!(error instanceof FileFault)) throw error
    const line = given.kind === 'scalar' ? source.line : (error.line ?? source.line)
    return placed(error.failure, { ...source, line }).with({ name })
  }
}

/** The pieces as one raw value: a list of all their items, or their mappings merged. They come the weakest first. */
function joined(setting: Setting, pieces: readonly Piece[]): Json {
  const raws = pieces.map(({ raw }) => raw)
  return setting.spec.type === 'list' && raws.length > 1 ? raws.flat() : mergeRaw(targetOf(setting), raws)
}

/** Lays a failure on the piece, and on the line, that holds the item at fault. */
function located(failure: Failure, setting: Setting, pieces: readonly Piece[]): Failure {
  const [first, ...rest] = pathOf(failure)
  let path = first === undefined ? [] : [first, ...rest]
  let piece = pieces.at(-1)
  if (typeof first === 'number' && pieces.length > 1) {
    let place = first
    piece = pieces.find(({ raw }) => {
      const length = Array.isArray(raw) ? raw.length : 1
      path = [place, ...rest]
      place -= length
      return place < 0
    })
  } else for (const each of pieces.toReversed()) if (reach(each.raw, path) > reach(piece?.raw, path)) piece = each
  const { given = '', source, blame } = piece?.candidate ?? {}
  const line = typeof given === 'string' ? undefined : lineOf(given, setting, path)
  const withSource = failure.with({ source: source && line !== undefined ? { ...source, line } : source })
  return blame?.(withSource) ?? withSource
}

function lineOf(node: FileNode, setting: Setting, path: readonly (string | number)[]): number | undefined {
  try {
    return lineAt(node, targetOf(setting), path)
  } catch (error) {
    if (error instanceof FileFault) return undefined
    throw error
  }
}

/** The candidates that make a setting's value, the weakest first, read as far as joining them needs. */
export function piecesOf(setting: Setting, candidates: Iterable<Candidate>, warnings?: Warnings): Outcome<Piece[]> {
  const pieces: Piece[] = []
  for (const candidate of candidates) {
    const raw = affordJson(candidate.source) ? rawOf(setting, setting, candidate, warnings) : TOO_COSTLY
    if (raw instanceof Failure) return raw
    const piece = { candidate, raw }
    pieces.push(piece)
    const goesOn = setting.spec.merge === true || candidate.isAdded === true
    if (!goesOn && pieces.length === 1) break
    if (typeof raw === 'string' && raw !== '') piece.raw = splitRaw(targetOf(setting), raw)
    if (setting.spec.type === 'list' ? Array.isArray(piece.raw) : isJsonObject(piece.raw)) {
      if (goesOn) continue
    } else if (raw !== '' && raw !== null) return [piece]
    // An empty value clears what is below it.
    else if (pieces.length > 1) pieces.pop()
    break
  }
  return pieces.reverse()
}

export function textOfPieces(setting: Setting, pieces: readonly Piece[]): string {
  return writeRaw(targetOf(setting), joined(setting, pieces))
}

/** A follower reads a scalar as its own type would, and all else as the text of the setting. */
function rawForFollower(setting: Setting, follower: Conversion, pieces: readonly Piece[]): Outcome<Json> {
  const [only, ...others] = pieces
  const isScalar = only !== undefined && others.length === 0 && typeof only.raw === 'string'
  return isScalar ? rawOf(setting, follower, only.candidate) : textOfPieces(setting, pieces)
}

export function convertPieces(
  setting: Setting,
  conversion: Conversion,
  pieces: readonly Piece[],
  context: Context | undefined,
  warnings: Warnings | undefined,
): Outcome<Converted> {
  const raw = conversion === setting ? joined(setting, pieces) : rawForFollower(setting, conversion, pieces)
  if (raw instanceof Failure) return raw
  const typed = writeRaw(targetOf(conversion), raw)
  const winner = pieces.at(-1)?.candidate.source
  const cursor = settingCursor(winner?.layer === 'default' ? undefined : context)
  const value = affordJson(typed) ? convertRaw(conversion, raw, cursor) : TOO_COSTLY
  const secret = setting.isSecret ? 'own' : pieces.some(({ candidate }) => candidate.isSecret) ? 'held' : undefined
  if (!(value instanceof Failure)) {
    if (cursor.warning !== undefined && winner !== undefined)
      warnings?.add(doubtOfValue(conversion.name, cursor.warning, secret !== undefined), winner)
    return { value, text: canonicalText(conversion.type, value, typed) }
  }
  const { source, index, span } = located(value.with({ span: undefined, index: undefined }), setting, pieces).facts
  return worded(value, conversion, secret, raw).with({ source, index, span })
}
