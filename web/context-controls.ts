import { byId, element } from './dom.ts'
import type { Draft } from './draft.ts'
import { grantsNamedIn } from './request.ts'

const LOCALES = ['en-US', 'en-GB', 'de-DE', 'es-ES', 'fr-FR', 'pt-BR', 'ru-RU', 'ja-JP', 'zh-CN']
const ALLOWANCES = ['globs', 'assignments', 'redirects']

function option(value: string, text = value): HTMLOptionElement {
  return Object.assign(element('option', '', text), { value })
}

/** A link may hold a zone or a language that this browser does not list. */
function choose(select: HTMLSelectElement, value: string): void {
  if (![...select.options].some((each) => each.value === value)) select.append(option(value))
  select.value = value
}

function showBoxes(group: HTMLElement, names: readonly string[], ticked: readonly string[]): void {
  const boxes = (): HTMLInputElement[] => [...group.querySelectorAll('input')]
  // The boxes are kept while their names stay, so that one does not lose the focus as it is ticked.
  if (JSON.stringify(boxes().map(({ value }) => value)) !== JSON.stringify(names)) {
    for (const old of group.querySelectorAll('label')) old.remove()
    for (const value of names) {
      group.append(element('label', '', Object.assign(element('input', ''), { type: 'checkbox', value }), value))
    }
  }
  for (const box of boxes()) box.checked = ticked.includes(box.value)
  group.hidden = names.length === 0
}

/** The controls for `context`, and for a script's `allow`. */
export class ContextControls {
  private readonly panel = byId('context', HTMLElement)
  private readonly locale = byId('locale', HTMLSelectElement)
  private readonly timeZone = byId('timeZone', HTMLSelectElement)
  private readonly grants = byId('grants', HTMLElement)
  private readonly allow = byId('allow', HTMLElement)
  private readonly more = byId('more', HTMLTextAreaElement)

  constructor(changed: (change: Partial<Draft>) => void) {
    const nameOf = (tag: string): string | undefined => new Intl.DisplayNames(tag, { type: 'language' }).of(tag)
    this.locale.append(option('', 'English'), ...LOCALES.map((tag) => option(tag, nameOf(tag))))
    const zones = Intl.supportedValuesOf('timeZone').filter((zone) => zone !== 'UTC')
    this.timeZone.append(option('', 'UTC'), ...zones.map((zone) => option(zone)))
    for (const name of ['locale', 'timeZone', 'more'] as const) {
      this[name].addEventListener('input', () => changed({ [name]: this[name].value }))
    }
    for (const name of ['grants', 'allow'] as const) {
      const ticked = (): string[] =>
        [...this[name].querySelectorAll('input')].filter((box) => box.checked).map((box) => box.value)
      this[name].addEventListener('input', () => changed({ [name]: ticked() }))
    }
  }

  show({ example, definition, locale, timeZone, grants, allow, more }: Draft): void {
    this.panel.hidden = !example.takes.includes('context')
    choose(this.locale, locale)
    choose(this.timeZone, timeZone)
    const named = grantsNamedIn(definition)
    if (named !== undefined) showBoxes(this.grants, named, grants)
    showBoxes(this.allow, example.takes.includes('allow') ? ALLOWANCES : [], allow)
    if (this.more.value !== more) this.more.value = more
    if (more !== '') byId('more-details', HTMLDetailsElement).open = true
  }
}
