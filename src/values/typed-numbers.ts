import { narrowed } from '../core/code-points.ts'
import { readInPart } from '../messages/warnings.ts'
import { groupingOf } from './by-locale.ts'
import type { Cursor } from './cursor.ts'

/** In chat, numbers and names count in their full-width forms too. */
export function inAscii(text: string, cursor: Cursor | undefined): string {
  return cursor?.isChat ? narrowed(text) : text
}

/**
 * An integer without the marks that the locale puts between thousands. They stay where `1,000` may be two values, and
 * in a setting, where `1.000` is how a template writes one.
 */
export function ungrouped(text: string, cursor: Cursor | undefined): string {
  const locale = cursor?.context.locale
  if (cursor?.origin !== 'call' || locale === undefined || cursor.isMultiple || cursor.mayPass || cursor.isLiteral)
    return text
  return groupingOf(locale).pattern.test(text) ? text.replace(/[^\d+-]/g, '') : text
}

/** French and Russian write `1 000`, which in chat is two words. The second may be the next operand's number. */
export function warnOfSplitThousands(text: string, cursor: Cursor): void {
  const { locale } = cursor.context
  if (locale === undefined || cursor.isMultiple || cursor.mayPass || cursor.nextType?.toNumber !== undefined) return
  const { mark, pattern } = groupingOf(locale)
  const next = mark.trim() === '' ? cursor.peek(1) : undefined
  if (next !== undefined && pattern.test(narrowed(`${text} ${next}`)))
    cursor.warning = readInPart({ word: `${text} ${next}` })
}
