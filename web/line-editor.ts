import type { Completion } from '../schemas/commands.ts'
import type { Span } from '../schemas/common.ts'
import { byId, element } from './dom.ts'
import type { Piece } from './marks.ts'

export interface Offer {
  span: Span
  completions: readonly Completion[]
}

export interface EditorHooks {
  changed(line: string): void
  /** `cursor` counts code points, as every span does. */
  complete(cursor: number): Promise<Offer | undefined>
  /** Tab had nothing to complete, so the focus should move on. */
  leave(): void
}

function cut(line: string, { start, end }: Span): [before: string, inside: string, after: string] {
  const characters = [...line]
  return [characters.slice(0, start).join(''), characters.slice(start, end).join(''), characters.slice(end).join('')]
}

/** The line, with a copy behind it that carries the colours, and the list of completions below. */
export class LineEditor {
  /** In a script Enter starts a line, and Tab moves on. */
  takesLines = false
  private readonly field = byId('line', HTMLTextAreaElement)
  private readonly mirror = byId('mirror', HTMLElement)
  private readonly list = byId('completions', HTMLElement)
  private offer: Offer | undefined
  private chosen = 0
  private isTabReleased = false

  constructor(private readonly hooks: EditorHooks) {
    this.field.addEventListener('input', () => this.edited())
    this.field.addEventListener('keydown', (event) => this.pressed(event))
    for (const event of ['blur', 'click']) this.field.addEventListener(event, () => this.offerUp(undefined))
  }

  get line(): string {
    return this.field.value
  }

  show(text: string): void {
    this.field.value = text
    this.forget()
  }

  replace(span: Span, text: string): void {
    const [before, , after] = cut(this.line, span)
    this.field.value = before + text + after
    this.edited()
    this.field.focus()
    this.field.setSelectionRange(before.length + text.length, before.length + text.length)
  }

  /** Without pieces the line is plain. The last space keeps an empty last line from collapsing. */
  paint(pieces: readonly Piece[], isInvalid: boolean): void {
    const parts = pieces.map(({ text, mark }) => (mark ? element('mark', mark.tone, text) : text))
    this.mirror.replaceChildren(...(parts.length > 0 ? parts : [this.line]), ' ')
    this.field.ariaInvalid = String(isInvalid)
  }

  private forget(): void {
    this.isTabReleased = false
    this.offerUp(undefined)
    this.paint([], false)
  }

  private edited(): void {
    this.forget()
    this.hooks.changed(this.line)
  }

  private pressed(event: KeyboardEvent): void {
    const { key, shiftKey, isComposing } = event
    if (isComposing || shiftKey || this.takesLines) return
    if (key === 'Enter') this.accept()
    else if (this.offer && ['Tab', 'ArrowDown', 'ArrowUp'].includes(key))
      this.choose(this.chosen + (key === 'ArrowUp' ? -1 : 1))
    else if (key === 'Tab' && !this.isTabReleased) void this.complete()
    else {
      this.isTabReleased = key === 'Escape'
      this.offerUp(undefined)
      return
    }
    event.preventDefault()
  }

  private async complete(): Promise<void> {
    const { line } = this
    const offer = await this.hooks.complete([...line.slice(0, this.field.selectionStart)].length)
    if (line !== this.line || document.activeElement !== this.field) return
    if (!offer?.completions.length) return this.hooks.leave()
    this.offerUp(offer)
    if (offer.completions.length === 1) this.accept()
  }

  private accept(place = this.chosen): void {
    const text = this.offer?.completions[place]?.text
    if (this.offer === undefined || text === undefined) return
    const isLast = cut(this.line, this.offer.span)[2] === ''
    this.replace(this.offer.span, isLast ? `${text} ` : text)
  }

  private offerUp(offer: Offer | undefined): void {
    this.offer = offer
    this.list.hidden = offer === undefined
    this.list.replaceChildren(...(offer?.completions ?? []).map((each, place) => this.optionFor(each, place)))
    this.field.removeAttribute('aria-activedescendant')
    if (offer !== undefined) this.choose(0)
  }

  private optionFor({ text, help, kind }: Completion, place: number): HTMLElement {
    const option = element('div', '', element('code', '', text), element('span', 'muted', help ?? kind))
    Object.assign(option, { id: `completion-${place}`, role: 'option' })
    option.addEventListener('mousedown', (event) => {
      event.preventDefault()
      this.accept(place)
    })
    return option
  }

  private choose(place: number): void {
    const options = [...this.list.children]
    this.chosen = (place + options.length) % options.length
    for (const option of options) option.ariaSelected = String(option === options[this.chosen])
    options[this.chosen]?.scrollIntoView({ block: 'nearest' })
    this.field.setAttribute('aria-activedescendant', `completion-${this.chosen}`)
  }
}
