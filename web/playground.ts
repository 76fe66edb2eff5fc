import { byId, chip, element } from './dom.ts'
import { EXAMPLES, type Example } from './examples.ts'
import { layOutJson } from './layout-json.ts'
import { LineEditor, type Offer } from './line-editor.ts'
import { answerView, problemView } from './result.ts'
import { asCurl, type Reply, type Request, requestFor, send } from './service.ts'

const PAUSE_MILLISECONDS = 60
const page = {
  definition: byId('definition', HTMLTextAreaElement),
  token: byId('token', HTMLInputElement),
  samples: byId('samples', HTMLElement),
  result: byId('result', HTMLElement),
  raw: byId('raw', HTMLElement),
  curl: byId('curl', HTMLElement),
  copied: byId('copied', HTMLElement),
}
/** What was typed for each example, so that a look at another loses nothing. */
const drafts = new Map<Example, { definition: string; line: string }>()
let example = EXAMPLES[0]
let edits = 0

const editor = new LineEditor({ changed, complete, leave: () => page.samples.querySelector('button')?.focus() })

function ask(request: Request): Promise<Reply> {
  return send(request, page.token.value.trim())
}

async function complete(line: string, cursor: number): Promise<Offer | undefined> {
  try {
    const { catalog, lead = '' } = example.completing?.(page.definition.value, line) ?? {}
    const body = JSON.stringify({ catalog, line: lead + line, cursor: lead.length + cursor })
    const reply = catalog && (await ask({ route: 'commands/complete', body }))
    const { span, completions = [] } = reply && 'answer' in reply ? reply.answer : {}
    return span && { span: { start: span.start - lead.length, end: span.end - lead.length }, completions }
  } catch {
    // The result already says why a definition is broken or the service is away.
    return undefined
  }
}

function show(reply: Reply): void {
  page.raw.textContent = layOutJson('answer' in reply ? reply.answer : reply.problem)
  if ('answer' in reply) {
    const { error } = reply.answer
    editor.underline(error?.code === 'help' || error?.code === 'version' ? undefined : error?.span)
    page.result.replaceChildren(answerView(reply.answer, (span, text) => editor.replace(span, text)))
    return
  }
  const { status, title, errors } = reply.problem
  if (status === 401) byId('token-row', HTMLElement).hidden = false
  page.result.replaceChildren(problemView(`${status} ${title}`, errors))
}

async function run(edit: number): Promise<void> {
  if (edit !== edits) return
  let trouble = 'The definition is not JSON'
  try {
    const request = requestFor(example, page.definition.value, editor.line)
    page.curl.textContent = asCurl(request, page.token.value !== '')
    trouble = 'The service does not answer'
    const reply = await ask(request)
    if (edit === edits) show(reply)
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error)
    if (edit === edits) page.result.replaceChildren(problemView(trouble, [{ pointer: '', message }]))
  }
  if (edit === edits) page.result.ariaBusy = 'false'
}

function changed(): void {
  drafts.set(example, { definition: page.definition.value, line: editor.line })
  page.copied.textContent = ''
  page.result.ariaBusy = 'true'
  setTimeout(run, PAUSE_MILLISECONDS, ++edits)
}

function open(chosen: Example): void {
  example = chosen
  const draft = drafts.get(chosen)
  byId('route', HTMLElement).textContent = `POST /v1/${chosen.route}`
  byId('line-label', HTMLElement).textContent = chosen.input
  byId('keys', HTMLElement).hidden = chosen.completing === undefined
  for (const old of page.samples.querySelectorAll('button')) old.remove()
  page.samples.append(...chosen.lines.map((line) => chip(line, () => Object.assign(editor, { line }))))
  page.definition.value = draft?.definition ?? layOutJson(chosen.definition)
  editor.line = draft?.line ?? chosen.lines[0] ?? ''
}

async function copyCurl(): Promise<void> {
  try {
    await navigator.clipboard.writeText(page.curl.textContent)
    page.copied.textContent = page.token.value === '' ? 'Copied' : 'Copied; it reads your token from ARGWIRE_TOKEN'
  } catch {
    // A page has no clipboard unless it comes from localhost or over HTTPS.
    byId('curl-details', HTMLDetailsElement).open = true
    getSelection()?.selectAllChildren(page.curl)
    page.copied.textContent = 'Selected below; copy it from there'
  }
}

for (const each of EXAMPLES) {
  const radio = Object.assign(element('input', 'unseen'), { type: 'radio', name: 'example', checked: each === example })
  radio.addEventListener('change', () => open(each))
  byId('examples', HTMLElement).append(element('label', '', radio, each.title))
}
for (const field of [page.definition, page.token]) field.addEventListener('input', changed)
byId('copy', HTMLElement).addEventListener('click', copyCurl)
open(example)
