import { ContextControls } from './context-controls.ts'
import { offerCopies, say } from './copying.ts'
import { DefinitionEditor } from './definition-editor.ts'
import { byId, chip, element } from './dom.ts'
import { type Draft, freshDraft } from './draft.ts'
import { EXAMPLES } from './examples.ts'
import { LineEditor } from './line-editor.ts'
import { payloadOf, readLink } from './link.ts'
import { recall, remember, Work } from './saved.ts'
import { Service } from './service.ts'
import { offerAt } from './stand-in.ts'
import { Trial } from './trial.ts'

const page = {
  tabs: byId('examples', HTMLElement),
  token: byId('token', HTMLInputElement),
  samples: byId('samples', HTMLElement),
  help: byId('help', HTMLTextAreaElement),
  reimport: byId('reimport', HTMLElement),
  reset: byId('reset', HTMLButtonElement),
  alert: byId('alert', HTMLElement),
}
const radios = new Map<Work, HTMLInputElement>()
let work = addTab(EXAMPLES[0].title, new Work(EXAMPLES[0].id, freshDraft(EXAMPLES[0])))
for (const example of EXAMPLES.slice(1)) addTab(example.title, new Work(example.id, freshDraft(example)))
let shared: Work | undefined
/** What Reset threw away, until the next edit. */
let discarded: Draft | undefined

const token = (): string => page.token.value.trim()
const service = new Service(token)
const line = new LineEditor({
  changed: (text) => edit({ line: text }),
  complete: (cursor) => offerAt(service, work.draft, cursor),
  leave: () => page.samples.querySelector('button')?.focus(),
})
const definition = new DefinitionEditor(byId('definition', HTMLElement), (text) =>
  edit({ definition: text, followsHelp: false }),
)
const controls = new ContextControls(edit)
const trial = new Trial({ service, line, definition, imported })

function warn(text: string): void {
  page.alert.textContent = text
}

function refresh(): void {
  const { draft } = work
  controls.show(draft)
  page.reimport.hidden = draft.followsHelp
  page.reset.textContent = discarded ? 'Undo reset' : 'Reset'
  page.reset.disabled = !work.isChanged && discarded === undefined
  say('')
  trial.schedule(draft)
}

function keep(draft: Draft): void {
  work.draft = draft
  if (!work.save()) warn('This browser did not save your work. Use Share to keep it as a link.')
}

function edit(change: Partial<Draft>): void {
  discarded = undefined
  keep({ ...work.draft, ...change })
  refresh()
}

function showSamples(lines: readonly string[]): void {
  for (const old of page.samples.querySelectorAll('button')) old.remove()
  const take = (text: string): void => {
    line.show(text)
    edit({ line: text })
  }
  page.samples.append(...lines.map((text) => chip(text.replaceAll('\n', ' ⏎ '), () => take(text))))
}

/** The lines of the example fit its own program alone. */
function imported(text: string, program: string): void {
  const { example, line: typed } = work.draft
  const lines = example.lines[0]?.startsWith(`${program} `) ? example.lines : [`${program} --help`]
  const isSample = example.lines.includes(typed) || /^\S+ --help$/.test(typed)
  const next = isSample && !lines.includes(typed) ? (lines[0] ?? '') : typed
  showSamples(lines)
  definition.replace(text)
  if (next !== typed) line.show(next)
  work.draft = { ...work.draft, definition: text, line: next }
  if (work.isChanged) keep(work.draft)
  refresh()
}

function show(): void {
  const { draft, key } = work
  const { example } = draft
  const isShared = work === shared
  byId('about', HTMLElement).textContent = isShared
    ? 'This came from a link. Your own work is untouched in the other tabs.'
    : example.about
  byId('route', HTMLElement).textContent = `POST /v1/${example.route}`
  byId('line-label', HTMLElement).textContent = example.input
  byId('keys', HTMLElement).hidden = example.standIn === undefined
  byId('import', HTMLElement).hidden = example.help === undefined
  showSamples(isShared ? [work.original.line] : example.lines)
  page.help.value = draft.help
  definition.open(key, draft.definition, example)
  line.takesLines = example.input === 'script'
  line.show(draft.line)
  trial.forgetImport()
  refresh()
}

function open(chosen: Work): void {
  work = chosen
  discarded = undefined
  for (const [each, radio] of radios) radio.checked = each === chosen
  // The state outlives a reload, and so says whether the link in the address is being opened or only reloaded.
  history.replaceState(chosen.key, '')
  if (chosen !== shared) remember('tab', chosen.key)
  work.catchUp()
  show()
}

function addTab(title: string, tab: Work): Work {
  const radio = Object.assign(element('input', 'unseen'), { type: 'radio', name: 'example' })
  radio.addEventListener('change', () => open(tab))
  page.tabs.append(element('label', '', radio, title))
  radios.set(tab, radio)
  return tab
}

async function followAddress(): Promise<void> {
  const payload = payloadOf(location.hash)
  const draft =
    payload === undefined
      ? undefined
      : await readLink(payload).catch((error: Error) => warn(`This link cannot be opened: ${error.message}.`))
  if (shared) {
    radios.get(shared)?.parentElement?.remove()
    radios.delete(shared)
  }
  shared = draft ? addTab('Shared', new Work(`link.${payload}`, draft)) : undefined
  const tabs = [...radios.keys()]
  const withKey = (key: unknown): Work | undefined => tabs.find((tab) => tab.key === key)
  open(withKey(history.state) ?? shared ?? withKey(recall('tab')) ?? tabs[0] ?? work)
}

page.token.addEventListener('input', refresh)
page.help.addEventListener('input', () => edit({ help: page.help.value }))
page.reimport.addEventListener('click', () => {
  trial.forgetImport()
  edit({ followsHelp: true })
  page.help.focus()
})
page.reset.addEventListener('click', () => {
  const next = discarded ?? work.original
  discarded = discarded ? undefined : work.draft
  keep(next)
  show()
})
addEventListener('storage', () => work.catchUp() && show())
addEventListener('hashchange', () => {
  warn('')
  void followAddress()
})
offerCopies(
  () => work.draft,
  () => token() !== '',
)
await followAddress()
