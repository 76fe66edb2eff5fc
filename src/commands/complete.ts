import type { CompleteAnswer, CompleteRequest, Completion } from '../../schemas/commands.ts'
import { offsetOf, spanOf } from '../core/code-points.ts'
import { forceQuotes } from '../words/chat.ts'
import { Input } from '../words/input.ts'
import { Call } from './call.ts'
import type { Candidates } from './candidates.ts'
import { type Candidate, candidatesAfter } from './candidates.ts'
import type { CompiledCatalog } from './model.ts'
import { findPrefix } from './prefix.ts'

const MOST_COMPLETIONS = 1000

function completionOf(
  { text, kind, help, lead = '', mustQuote }: Candidate,
  isFirst: boolean,
  { syntax }: Call,
): Completion {
  // Only a syntax of chat lets a quotation start in the middle of a word.
  const quoted = syntax.isChat ? lead + syntax.quote(text, false) : syntax.quote(lead + text, isFirst)
  const completion = { text: mustQuote ? forceQuotes(syntax.encode(text)) : quoted, kind }
  return help === undefined ? completion : { ...completion, help }
}

function completeAt(
  line: string,
  cursor: number,
  from: number,
  call: Call,
  isUnfinished: boolean,
): CompleteAnswer & { completions: Completion[] } {
  const typed = Input.ofLine(line.slice(0, cursor), call.syntax, from, isUnfinished)
  const isInWord = typed.places.at(-1)?.end === cursor
  const index = isInWord ? typed.words.length - 1 : typed.words.length
  const start = typed.places[index]?.start ?? cursor
  const whole = Input.ofLine(line, call.syntax, from)
  const isClosed = whole.fault?.facts.index !== index && whole.places[index]?.start === start
  const end = Math.max(cursor, (isClosed ? whole.places[index]?.end : undefined) ?? cursor)
  const isBrokenEarlier = typed.fault !== undefined && !isInWord
  const found: Candidates = isBrokenEarlier
    ? { list: [] }
    : candidatesAfter(typed.before(index), typed.words[index] ?? '', typed.isQuoted(index), call)
  const { list: candidates, completes, lead = candidates[0]?.lead ?? '' } = found
  const keepsLead =
    line.startsWith(lead, start) && candidates.every((each) => call.syntax.quote(each.text, false) === each.text)
  const completions = candidates
    .slice(0, MOST_COMPLETIONS)
    .map((each) => completionOf(keepsLead ? { ...each, lead: '' } : each, index === 0, call))
  const answer = { ok: true, span: spanOf(line, keepsLead ? start + lead.length : start, end), completions }
  return completes === undefined ? answer : { ...answer, completes }
}

export function complete(catalog: CompiledCatalog, request: CompleteRequest): CompleteAnswer {
  const call = new Call(catalog, request)
  const { line } = request
  const cursor = request.cursor === undefined ? line.length : offsetOf(line, request.cursor)
  const from = findPrefix(line.slice(0, cursor), 0, call)?.next
  if (from === undefined) return { ok: true, span: spanOf(line, cursor, cursor), completions: [] }
  // A quote that is still open may be the start of a quotation, or only an apostrophe.
  const inQuotation = completeAt(line, cursor, from, call, true)
  return inQuotation.completions.length > 0 ? inQuotation : completeAt(line, cursor, from, call, false)
}
