import type { CompleteAnswer, CompleteRequest, Completion } from '../../schemas/commands.ts'
import type { Result } from '../../schemas/common.ts'
import { offsetOf, spanOf } from '../core/code-points.ts'
import { forceQuotes } from '../words/chat.ts'
import { Input } from '../words/input.ts'
import { type Candidate, candidatesAfter } from './candidates.ts'
import type { CompiledCatalog } from './model.ts'
import { NO_PREFIX, Style } from './style.ts'

const MOST_COMPLETIONS = 1000

function completionOf(
  { text, kind, help, lead = '', mustQuote }: Candidate,
  isFirst: boolean,
  { syntax }: Style,
): Completion {
  if (mustQuote) return { text: forceQuotes(syntax.encode(text)), kind, help }
  // Only a casual syntax lets a quotation start in the middle of a word.
  return { text: syntax.casual ? lead + syntax.quote(text, false) : syntax.quote(lead + text, isFirst), kind, help }
}

function completeAt(
  line: string,
  cursor: number,
  from: number,
  style: Style,
  isUnfinished: boolean,
): Result<CompleteAnswer> & { completions: Completion[] } {
  const typed = Input.ofLine(line.slice(0, cursor), style.syntax, from, isUnfinished)
  const isInWord = typed.places.at(-1)?.end === cursor
  const index = isInWord ? typed.words.length - 1 : typed.words.length
  const start = typed.places[index]?.start ?? cursor
  const whole = Input.ofLine(line, style.syntax, from)
  const isClosed = whole.fault?.facts.index !== index && whole.places[index]?.start === start
  const end = Math.max(cursor, (isClosed ? whole.places[index]?.end : undefined) ?? cursor)
  const isBrokenEarlier = typed.fault !== undefined && !isInWord
  const candidates = isBrokenEarlier
    ? []
    : candidatesAfter(typed.before(index), typed.words[index] ?? '', typed.isQuoted(index), style)
  const lead = candidates[0]?.lead ?? ''
  const keepsLead =
    line.startsWith(lead, start) && candidates.every((each) => style.syntax.quote(each.text, false) === each.text)
  const completions = candidates
    .slice(0, MOST_COMPLETIONS)
    .map((each) => completionOf(keepsLead ? { ...each, lead: '' } : each, index === 0, style))
  return { span: spanOf(line, keepsLead ? start + lead.length : start, end), completions }
}

export function complete(catalog: CompiledCatalog, request: CompleteRequest): Result<CompleteAnswer> {
  const style = new Style(catalog, request)
  const { line } = request
  const cursor = request.cursor === undefined ? line.length : offsetOf(line, request.cursor)
  const from = style.afterPrefix(line.slice(0, cursor))
  if (from === NO_PREFIX) return { span: spanOf(line, cursor, cursor), completions: [] }
  // A quote that is still open may be the start of a quotation, or only an apostrophe.
  const inQuotation = completeAt(line, cursor, from, style, true)
  return inQuotation.completions.length > 0 ? inQuotation : completeAt(line, cursor, from, style, false)
}
