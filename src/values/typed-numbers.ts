import { narrowed } from '../core/code-points.ts'
import { groupingOf } from './by-locale.ts'
import type { Cursor } from './cursor.ts'

/** In chat, numbers and names count in their full-width forms too. */
export function inAscii(text: string, cursor: Cursor | undefined): string {
  return cursor?.isChat ? narrowed(text) : text
}

/** An integer without the marks that the locale puts between thousands. Where `1,000` may be two values, they stay. */
export function ungrouped(text: string, cursor: Cursor | undefined): string {
  const locale = cursor?.context.locale
  if (cursor === undefined || locale === undefined || cursor.isMultiple || cursor.mayPass || cursor.isLiteral)
    return text
  return groupingOf(locale).pattern.test(text) ? text.replace(/[^\d+-]/g, '') : text
}
