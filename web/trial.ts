import type { Problem } from '../schemas/common.ts'
import type { DefinitionEditor } from './definition-editor.ts'
import { byId, type Child, chip, element } from './dom.ts'
import type { Draft } from './draft.ts'
import { type PlacedFault, placeFaults, syntaxFault } from './faults.ts'
import { pagesOf } from './help-pages.ts'
import { layOutJson } from './layout-json.ts'
import type { LineEditor } from './line-editor.ts'
import { marksOf, Palette, piecesOf } from './marks.ts'
import { requestFor, Unsendable } from './request.ts'
import { answerView, legendView, problemView } from './result.ts'
import type { Service } from './service.ts'
import { borrowedMarks } from './stand-in.ts'

const PAUSE_MILLISECONDS = 60

export interface TrialParts {
  service: Service
  line: LineEditor
  definition: DefinitionEditor
  /** The help text gave this definition, for a program of this name. */
  imported(definition: string, program: string): void
}

/** Sends the draft after each edit, and shows the answer unless a later edit has overtaken it. */
export class Trial {
  private readonly result = byId('result', HTMLElement)
  private readonly legend = byId('legend', HTMLElement)
  private readonly raw = byId('raw', HTMLElement)
  private readonly importNotes = byId('import-notes', HTMLElement)
  private edits = 0
  private importedHelp: string | undefined

  constructor(private readonly parts: TrialParts) {}

  schedule(draft: Draft): void {
    const edit = ++this.edits
    this.result.ariaBusy = 'true'
    setTimeout(() => this.run(draft, () => edit !== this.edits), PAUSE_MILLISECONDS)
  }

  forgetImport(): void {
    this.importedHelp = undefined
    this.importNotes.replaceChildren()
  }

  private async run(draft: Draft, isStale: () => boolean): Promise<void> {
    if (isStale()) return
    try {
      if (draft.followsHelp && draft.help !== this.importedHelp) await this.importHelp(draft, isStale)
      if (!isStale()) await this.send(draft, isStale)
    } catch (error) {
      if (isStale()) return
      const title = error instanceof Unsendable ? error.title : 'The service does not answer'
      this.refuse(title, [{ pointer: '', message: error instanceof Error ? error.message : String(error) }])
    }
    if (!isStale()) this.result.ariaBusy = 'false'
  }

  private async importHelp({ help }: Draft, isStale: () => boolean): Promise<void> {
    if (help.trim() === '') return this.forgetImport()
    const reply = await this.parts.service.ask('commands/import', { format: 'help', pages: pagesOf(help) })
    if (isStale()) return
    const note = (tone: string, text: string): HTMLElement => element('p', `note ${tone}`, text)
    if ('problem' in reply) return this.importNotes.replaceChildren(note('bad', reply.problem.detail))
    const { catalog, warnings = [], error } = reply.answer
    this.importedHelp = help
    if (catalog === undefined) return this.importNotes.replaceChildren(note('bad', `No catalog: ${error?.message}`))
    const notes = warnings.map(({ command, message }) =>
      note('warn', `${['Warning', ...command].join(' ')}: ${message}`),
    )
    this.importNotes.replaceChildren(...notes)
    this.parts.imported(layOutJson(catalog), catalog.commands[0]?.name ?? '')
  }

  private async send(draft: Draft, isStale: () => boolean): Promise<void> {
    const { service, line, definition } = this.parts
    const fault = syntaxFault(definition.text)
    if (fault) return this.refuse('The definition is not JSON', [fault])
    const reply = await service.send(requestFor(draft))
    if (isStale()) return
    if ('problem' in reply) return this.showProblem(reply.problem, draft)
    const { answer } = reply
    const palette = new Palette()
    const borrowed = await borrowedMarks(service, draft, answer, palette)
    if (isStale()) return
    const pieces = piecesOf(draft.line, [...borrowed, ...marksOf(answer, draft.line, palette)])
    line.paint(pieces, !answer.ok)
    definition.mark([])
    // A script's result lists its commands, which makes it the legend.
    this.legend.replaceChildren(...(answer.results ? [] : legendView(pieces)))
    this.raw.textContent = layOutJson(answer)
    const replace = line.replace.bind(line)
    this.result.replaceChildren(answerView(answer, { line: draft.line, palette, replace }))
  }

  private showProblem(problem: Problem, { example }: Draft): void {
    const { status, title, detail, errors } = problem
    if (status === 401) byId('token-row', HTMLElement).hidden = false
    const faults = errors.length > 0 ? errors : [{ pointer: '', message: detail }]
    this.refuse(`${status} ${title}`, placeFaults(faults, this.parts.definition.text, example.holder))
    this.raw.textContent = layOutJson(problem)
  }

  private refuse(title: string, faults: readonly PlacedFault[]): void {
    const { line, definition } = this.parts
    const link = ({ range }: PlacedFault): Child =>
      range && chip(`Line ${definition.lineAt(range.from)}`, () => definition.select(range.from, range.to))
    line.paint([], false)
    definition.mark(faults)
    this.legend.replaceChildren()
    this.raw.textContent = ''
    this.result.replaceChildren(problemView(title, faults, link))
  }
}
