import type { InputError, Json, Source, Span } from '../schemas/common.ts'
import type { ScriptResult } from '../schemas/script.ts'
import { type Child, chip, element } from './dom.ts'
import type { PlacedFault } from './faults.ts'
import { onOneLine } from './layout-json.ts'
import { isRequested, type Palette, type Piece } from './marks.ts'
import type { Answer } from './service.ts'

export interface Setting {
  line: string
  palette: Palette
  replace(span: Span, text: string): void
}

function verdict(tone: 'good' | 'bad' | 'plain' | 'warn', label: string, subject?: string): HTMLElement {
  return element('p', 'verdict', element('strong', `badge ${tone}`, label), subject && element('code', '', subject))
}

function valueCell(value: Json): HTMLElement {
  return element('td', '', element('code', '', onOneLine(value)))
}

function placeOf({ file, line, variable, pattern }: Source): string {
  return file === undefined ? (variable ?? pattern ?? '') : line === undefined ? file : `${file}:${line}`
}

function originCell(name: string, { sources, specified }: Answer): HTMLElement {
  const source = sources?.[name]
  if (source === undefined) return element('td', 'muted', specified?.includes(name) ? 'typed' : 'not typed')
  const losers = source.overrides?.map((each) => placeOf(each) || each.layer).join(', ')
  return element(
    'td',
    '',
    element('span', `layer layer-${source.layer}`, source.layer),
    ` ${placeOf(source)}`,
    losers && element('span', 'muted', ` over ${losers}`),
  )
}

function valueTable(answer: Answer, palette: Palette): Child {
  const rows = Object.entries(answer.values ?? {}).map(([name, value]) => {
    const title = element('th', '', element('span', `name ${palette.toneOf(name) ?? ''}`, name))
    return element('tr', '', title, valueCell(value), originCell(name, answer))
  })
  for (const field of ['value', 'leftovers', 'rest', 'resources', 'data'] as const) {
    const value = answer[field]
    if (value === undefined) continue
    rows.push(
      element('tr', '', element('th', 'muted', element('span', 'name', field)), valueCell(value), element('td', '')),
    )
  }
  const head = element('tr', '', ...['Name', 'Value', 'From'].map((title) => element('th', '', title)))
  return rows.length === 0 ? undefined : element('table', '', element('thead', '', head), element('tbody', '', ...rows))
}

function suggestionsOf({ suggestions = [], span }: InputError, { replace }: Setting): Child {
  const choices = suggestions.map((text) => (span ? chip(text, () => replace(span, text)) : element('code', '', text)))
  return choices.length === 0 ? undefined : element('p', 'suggestions', 'Did you mean', ...choices)
}

function reply({ display }: InputError): Child {
  const caption = element('figcaption', 'muted', 'A reply that is ready to post')
  return display && element('figure', '', caption, element('p', 'bubble', display))
}

function notice(tone: 'bad' | 'warn', fault: InputError, setting: Setting): HTMLElement {
  const { code, message, source } = fault
  const title = verdict(tone, tone === 'warn' ? `warning: ${code}` : code, source && placeOf(source))
  return element('div', 'notice', title, element('p', 'message', message), suggestionsOf(fault, setting), reply(fault))
}

function accepted(answer: Answer, setting: Setting): Child[] {
  const { command, inner, warnings = [] } = answer
  return [
    verdict('good', 'ok', command?.join(' ')),
    valueTable(answer, setting.palette),
    ...warnings.map((warning) => notice('warn', warning, setting)),
    inner && element('div', 'inner', element('p', 'muted', 'which runs'), ...accepted(inner, setting)),
  ]
}

function rejected(error: InputError, errors: readonly InputError[], setting: Setting): Child[] {
  if (isRequested(error.code)) return [verdict('plain', error.code), element('pre', '', error.display ?? error.message)]
  return errors.map((each, place) => notice('bad', place === 0 ? each : { ...each, display: undefined }, setting))
}

function commandOf(result: ScriptResult, setting: Setting): HTMLElement {
  const { span, error, values = {}, inner, assignments, redirects, warnings = [] } = result
  const text = [...setting.line].slice(span.start, span.end).join('')
  const facts = [values, inner?.values, assignments, redirects].filter((each) => Object.keys(each ?? {}).length > 0)
  return element(
    'li',
    '',
    verdict(error ? 'bad' : 'good', error?.code ?? 'ok', text),
    error && element('p', 'message', error.message),
    error && suggestionsOf(error, setting),
    ...facts.map((each) => element('code', 'muted facts', onOneLine(each))),
    ...warnings.map((warning) => notice('warn', warning, setting)),
  )
}

function script(results: ScriptResult[], error: InputError | undefined, setting: Setting): Child[] {
  const refused = results.filter(({ ok }) => !ok).length
  const isListed = results.some((result) => JSON.stringify(result.error) === JSON.stringify(error))
  const summary = `${results.length - refused} of ${results.length} commands allowed`
  return [
    verdict(error ? 'bad' : 'good', error ? 'refused' : 'ok', results.length > 0 ? summary : undefined),
    error && !isListed ? notice('bad', error, setting) : undefined,
    element('ol', 'commands', ...results.map((result) => commandOf(result, setting))),
  ]
}

export function answerView(answer: Answer, setting: Setting): HTMLElement {
  const { results, error, errors } = answer
  if (results) return element('div', '', ...script(results, error, setting))
  return element('div', '', ...(error ? rejected(error, errors ?? [error], setting) : accepted(answer, setting)))
}

/** The line again, with the name of what each piece became below it. It says in words what the colours say. */
export function legendView(pieces: readonly Piece[]): HTMLElement[] {
  if (pieces.every(({ mark }) => mark === undefined)) return []
  return pieces
    .filter(({ text, mark }) => mark !== undefined || text.trim() !== '')
    .map(({ text, mark }) =>
      element('li', mark?.tone ?? '', element('code', '', text.trim() || '…'), ' ', element('small', '', mark?.label)),
    )
}

export function problemView(
  title: string,
  faults: readonly PlacedFault[],
  link?: (fault: PlacedFault) => Child,
): HTMLElement {
  const lines = faults.map((fault) => {
    const place = link?.(fault) ?? (fault.pointer && element('code', 'muted', fault.pointer))
    return element('p', 'message', place, place && ' ', fault.message)
  })
  return element('div', '', verdict('bad', title), ...lines)
}
