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
const MOST_EARLIER_WORDS = 3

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

/** Where the word at an index has no completion, it may end a name of several words: `Ada S`. */
function candidatesOfRun(typed: Input, last: number, call: Call): { first: number; found: Candidates } | undefined {
  if (!call.isChat || call.context.fields.lists === undefined || typed.standsAlone(last)) return undefined
  for (let first = last - 1; first > 0 && last - first <= MOST_EARLIER_WORDS && !typed.standsAlone(first); first--) {
    const found = candidatesAfter(typed.before(first), typed.words.slice(first).join(' '), false, call)
    if (found.list.length > 0) return { first, found }
  }
  return undefined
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
  const wordStart = typed.places[index]?.start ?? cursor
  const whole = Input.ofLine(line, call.syntax, from)
  const isClosed = whole.fault?.facts.index !== index && whole.places[index]?.start === wordStart
  const end = Math.max(cursor, (isClosed ? whole.places[index]?.end : undefined) ?? cursor)
  const isBrokenEarlier = typed.fault !== undefined && !isInWord
  const ofWord: Candidates = isBrokenEarlier
    ? { list: [] }
    : candidatesAfter(typed.before(index), typed.words[index] ?? '', typed.isQuoted(index), call)
  const isLost = isInWord && ofWord.list.length === 0 && ofWord.completes === undefined
  const run = isLost ? candidatesOfRun(typed, index, call) : undefined
  const start = typed.places[run?.first ?? index]?.start ?? cursor
  const { list: candidates, completes, lead = candidates[0]?.lead ?? '' } = run?.found ?? ofWord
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
