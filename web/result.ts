import type { Fault, InputError, Json, Source, Span } from '../schemas/common.ts'
import { type Child, chip, element } from './dom.ts'
import { onOneLine } from './layout-json.ts'
import type { Answer } from './service.ts'

type Replace = (span: Span, text: string) => void

function verdict(tone: 'good' | 'bad' | 'plain', label: string, subject?: string): HTMLElement {
  return element('p', 'verdict', element('strong', `badge ${tone}`, label), subject && element('code', '', subject))
}

function valueCell(value: Json): HTMLElement {
  return element('td', '', element('code', `json-${typeof value}`, onOneLine(value)))
}

function placeOf({ file, line, variable, pattern }: Source): string {
  return file === undefined ? (variable ?? pattern ?? '') : `${file}:${line}`
}

function originCell(name: string, { sources, specified }: Answer): HTMLElement {
  const source = sources?.[name]
  if (source === undefined) return element('td', 'muted', specified?.includes(name) ? 'typed' : 'default')
  const losers = source.overrides?.map((each) => placeOf(each) || each.layer).join(', ')
  return element(
    'td',
    '',
    element('span', `layer layer-${source.layer}`, source.layer),
    ` ${placeOf(source)}`,
    losers && element('span', 'muted', ` over ${losers}`),
  )
}

function valueTable(answer: Answer): Child {
  const rows = Object.entries(answer.values ?? {}).map(([name, value]) =>
    element('tr', '', element('th', '', name), valueCell(value), originCell(name, answer)),
  )
  for (const field of ['value', 'leftovers', 'rest', 'resources', 'data'] as const) {
    const value = answer[field]
    if (value !== undefined)
      rows.push(element('tr', '', element('th', 'muted', field), valueCell(value), element('td', '')))
  }
  const head = element('tr', '', ...['Name', 'Value', 'From'].map((title) => element('th', '', title)))
  return rows.length === 0 ? undefined : element('table', '', element('thead', '', head), element('tbody', '', ...rows))
}

function accepted(answer: Answer): Child[] {
  const warnings = (answer.warnings ?? []).map(({ message, source, suggestions: [meant] = [] }) =>
    element('p', 'warning', source && `${placeOf(source)}: `, message, meant && `; did you mean "${meant}"?`),
  )
  return [verdict('good', 'ok', answer.command?.join(' ')), valueTable(answer), ...warnings]
}

function rejected({ code, message, suggestions = [], span, display, source }: InputError, replace: Replace): Child[] {
  if (code === 'help' || code === 'version') return [verdict('plain', code), element('pre', '', message)]
  const choices = suggestions.map((text) => (span ? chip(text, () => replace(span, text)) : element('code', '', text)))
  return [
    verdict('bad', code, source && placeOf(source)),
    element('p', 'message', message),
    choices.length === 0 ? undefined : element('p', 'suggestions', 'Did you mean', ...choices),
    display &&
      element(
        'figure',
        '',
        element('figcaption', 'muted', 'A reply that is ready to post'),
        element('p', 'bubble', display),
      ),
  ]
}

export function answerView(answer: Answer, replace: Replace): HTMLElement {
  return element('div', '', ...(answer.error === undefined ? accepted(answer) : rejected(answer.error, replace)))
}

export function problemView(title: string, faults: readonly Fault[]): HTMLElement {
  const lines = faults.map(({ pointer, message }) =>
    element('p', 'message', pointer && element('code', 'muted', `${pointer} `), message),
  )
  return element('div', '', verdict('bad', title), ...lines)
}
