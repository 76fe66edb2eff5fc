import type { ConfigWarning, Spec } from '../../schemas/config.ts'
import type { Constraints } from '../../schemas/values.ts'
import { type Doubt, keptBrackets, readAsTclList } from '../messages/config-warnings.ts'
import type { ValueType } from '../values/value-type.ts'
import type { Scalar } from './files/tree.ts'

/** A spec, an item or a field, with its compiled type. */
export interface Target {
  readonly declaration: Constraints & Pick<Spec, 'type'>
  readonly type: ValueType
}

/** Undefined where no declaration says whether `010` is eight. */
export type Octal = boolean | undefined

/** How the tool of a format reads numbers, booleans and durations, where their types would read them otherwise. */
export interface Notation {
  /** What all text has that it has anything to say of, if that is rare. */
  readonly marks?: RegExp
  /** Text that gives the tool's value, or a doubt where the tools differ. Undefined if the text will do. */
  read(text: string, declaration: Target['declaration'], octal: Octal): string | Doubt | undefined
}

type TypeName = Spec['type']

const INTEGER = /^(?:u?int\d*|long|bigint)$/
const OTHER_NUMBERS = new Set<TypeName>(['double', 'float', 'float32', 'size', 'expr', 'pixels', 'mm', 'duration'])
const DECIMAL = /^\s*([+-]?)(\d+)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/
const LOOKS_LIKE_JSON = /^(?:\[\s*["']|\{\s*["'][^"']*["']\s*:)/
/** Go's templates write a list as `[a b]`, and people as `[a, b]`. */
const IN_BRACKETS = /^\[[^[\] ,]*[ ,][^[\]]*\]$/

export function isInteger(type: TypeName): boolean {
  return INTEGER.test(type)
}

export function isNumeric(type: TypeName): boolean {
  return OTHER_NUMBERS.has(type) || isInteger(type)
}

/** A number, a boolean or a duration, which white space is no part of. */
export function ignoresSpaces(type: TypeName): boolean {
  return type === 'boolean' || isNumeric(type)
}

export function keepsLineEnds(type: TypeName): boolean {
  return type === 'string' || type === 'uid' || type === 'bytes'
}

/** `8080.0` and `2.5e+06` as integers, by their digits, so that nothing is rounded. Other text stays as it is. */
export function asWholeNumber(text: string): string {
  const [, sign, whole, fraction, exponent] = DECIMAL.exec(text) ?? []
  if (whole === undefined || (fraction ?? exponent) === undefined) return text
  const point = Math.max(whole.length + Number(exponent ?? 0), 0)
  const digits = (whole + (fraction ?? '')).padEnd(point, '0')
  if (/[1-9]/.test(digits.slice(point))) return text
  return sign + (digits.slice(0, point).replace(/^0+/, '') || '0')
}

/** The text of a scalar from a file or a variable, without what tools add that its type has no use for. */
export function textFor(type: TypeName, { text = '', trimmed = text, number = trimmed }: Scalar): string {
  if (!ignoresSpaces(type)) return keepsLineEnds(type) ? text : trimmed
  const content = (type === 'boolean' ? trimmed : number).trimEnd()
  return isInteger(type) || (type === 'duration' && /e/i.test(content)) ? asWholeNumber(content) : content
}

/** Whether a scalar of a file sets nothing. */
export function isUnset(declaration: Target['declaration'], node: Scalar, notation: Notation | undefined): boolean {
  if (declaration.nullOk || node.tag !== undefined) return false
  if (node.text === undefined) return true
  const isEmpty = ignoresSpaces(declaration.type) && node.text.trim() === ''
  return isEmpty && !notation?.read('', declaration, undefined)
}

/** Whether a variable sets nothing. */
export function isUnsetVariable({ type, allowEmpty }: Spec, { text = '', trimmed = text }: Scalar): boolean {
  return !allowEmpty && (ignoresSpaces(type) ? text.trim() : keepsLineEnds(type) ? text : trimmed) === ''
}

/** Text that starts as `key=value` does, which is not how a Tcl dict is written. */
export function looksLikePairs(text: string): boolean {
  return /^\s*[\w./-]+=/.test(text)
}

/** The warning for the text of a list or a dict that was most likely meant to split in another way. */
export function doubtAbout(
  written: string,
  { type, separator }: Target['declaration'],
): ((name: string) => ConfigWarning) | undefined {
  const text = written.trim()
  const hasSpacedLines = type === 'list' && text.includes('\n') && /\S[ \t]+\S/.test(text)
  const isForeign = /[,\\]/.test(text) || hasSpacedLines || (type === 'dict' && looksLikePairs(text))
  if (separator === undefined && isForeign) return readAsTclList
  return LOOKS_LIKE_JSON.test(text) || IN_BRACKETS.test(text) ? keptBrackets : undefined
}
