import type { Span } from '../schemas/common.ts'
import type { Draft } from './draft.ts'
import type { Offer } from './line-editor.ts'
import { type Mark, type Palette, useMarks } from './marks.ts'
import { contextOf } from './request.ts'
import type { Answer, Service } from './service.ts'

/** Only catalogs complete, and not every route explains, so the other grammars are put in a catalog for it. */
function asCatalog(draft: Draft, line: string): { request: object; shift: number } | undefined {
  const standIn = draft.example.standIn?.(draft.definition, line)
  if (standIn === undefined) return undefined
  const context: unknown = JSON.parse(contextOf(draft) ?? '{}')
  return { request: { catalog: standIn.catalog, line: standIn.lead + line, context }, shift: standIn.lead.length }
}

function shifted({ start, end }: Span, shift: number): Span {
  return { start: start - shift, end: end - shift }
}

export async function offerAt(service: Service, draft: Draft, cursor: number): Promise<Offer | undefined> {
  try {
    const { request, shift = 0 } = asCatalog(draft, draft.line) ?? {}
    const reply = request && (await service.ask('commands/complete', { ...request, cursor: shift + cursor }))
    const { span, completions = [] } = reply && 'answer' in reply ? reply.answer : {}
    return span && { span: shifted(span, shift), completions }
  } catch {
    // The result already says why a definition is broken or the service is away.
    return undefined
  }
}

/** The marks of an accepted line whose route gives no `uses`. */
export async function borrowedMarks(service: Service, draft: Draft, answer: Answer, palette: Palette): Promise<Mark[]> {
  if (!answer.ok || draft.example.takes.includes('explain')) return []
  if (answer.sources) {
    const { syntax = 'shell' } = JSON.parse(draft.definition)
    const reply = await service.ask('words/split', { line: draft.line, syntax })
    const spans = 'answer' in reply ? reply.answer.spans : undefined
    const typed = Object.entries(answer.sources).filter(([, { layer }]) => layer === 'argv')
    const uses = typed.map(([name, { index = -1 }]) => ({ name, span: spans?.[index] }))
    return useMarks(
      uses.sort((one, other) => (one.span?.start ?? 0) - (other.span?.start ?? 0)),
      palette,
    )
  }
  const { request, shift = 0 } = asCatalog(draft, draft.line) ?? {}
  const reply = request && (await service.ask('commands/dispatch', { ...request, explain: true }))
  const uses = reply && 'answer' in reply ? (reply.answer.uses ?? []) : []
  return useMarks(
    uses.map(({ name, span }) => ({ name, span: span && shifted(span, shift) })),
    palette,
  )
}
