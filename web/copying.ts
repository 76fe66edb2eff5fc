import { byId, element } from './dom.ts'
import type { Draft } from './draft.ts'
import { linkTo } from './link.ts'
import { requestFor, Unsendable } from './request.ts'
import { SNIPPETS } from './snippets.ts'

export function say(text: string): void {
  byId('status', HTMLElement).textContent = text
}

async function copy(text: string, done: string): Promise<void> {
  const [details, shown] = [byId('copied-details', HTMLDetailsElement), byId('copied', HTMLElement)]
  shown.textContent = text
  details.hidden = false
  try {
    await navigator.clipboard.writeText(text)
    say(done)
  } catch {
    // A page has no clipboard unless it comes from localhost or over HTTPS.
    details.open = true
    getSelection()?.selectAllChildren(shown)
    say('It is selected below; copy it from there.')
  }
}

export function offerCopies(draft: () => Draft, hasToken: () => boolean): void {
  for (const [name, write] of Object.entries(SNIPPETS)) {
    const button = Object.assign(element('button', 'button', name), { type: 'button', ariaLabel: `Copy as ${name}` })
    button.addEventListener('click', async () => {
      try {
        const hint = hasToken() ? ' It reads your token from ARGWIRE_TOKEN.' : ''
        await copy(write(requestFor(draft()), hasToken()), `Copied as ${name}.${hint}`)
      } catch (error) {
        if (!(error instanceof Unsendable)) throw error
        say(`${error.title}, so there is nothing to copy.`)
      }
    })
    byId('snippets', HTMLElement).append(button)
  }
  byId('share', HTMLElement).addEventListener('click', async () => {
    await copy(await linkTo(draft()), 'Copied a link. It holds all of this tab, but no token.')
  })
}
