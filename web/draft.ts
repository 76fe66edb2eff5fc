import { EXAMPLES, type Example } from './examples.ts'
import { layOutJson } from './layout-json.ts'

/** All that a person can change in one tab. The token is no part of it, so it is never saved or shared. */
export interface Draft {
  example: Example
  definition: string
  line: string
  help: string
  /** The definition is what `help` gave, so it can be made anew without loss. */
  followsHelp: boolean
  locale: string
  timeZone: string
  grants: string[]
  /** The rest of `context`, as JSON text. */
  more: string
  allow: string[]
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function freshDraft(example: Example): Draft {
  return {
    example,
    definition: layOutJson(example.definition),
    line: example.lines[0] ?? '',
    help: example.help ?? '',
    followsHelp: example.help !== undefined,
    locale: '',
    timeZone: '',
    grants: example.grants ?? [],
    more: '',
    allow: [],
  }
}

/** The form in which work is both saved and shared. Later releases must go on reading it. */
export function writeDraft(draft: Draft): string {
  return JSON.stringify({ version: 1, ...draft, example: draft.example.id })
}

/** The text may come from a stranger's link, so each field is checked. */
export function readDraft(text: string): Draft {
  const given: unknown = JSON.parse(text)
  if (!isObject(given) || given.version !== 1) throw new Error('it is not in a form that this release knows')
  const example = EXAMPLES.find(({ id }) => id === given.example)
  if (example === undefined) throw new Error('it is for a tab that this release lacks')
  const draft = freshDraft(example)
  for (const name of ['definition', 'line', 'help', 'locale', 'timeZone', 'more'] as const) {
    const value = given[name]
    if (typeof value !== 'string') throw new Error(`its "${name}" is not text`)
    draft[name] = value
  }
  for (const name of ['grants', 'allow'] as const) {
    const value = given[name]
    if (!Array.isArray(value)) throw new Error(`its "${name}" is not a list`)
    draft[name] = value.filter((item) => typeof item === 'string')
  }
  draft.followsHelp &&= given.followsHelp === true
  return draft
}
