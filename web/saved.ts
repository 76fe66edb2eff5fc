import { type Draft, readDraft, writeDraft } from './draft.ts'

const PREFIX = 'argwire.playground.'

/** A browser may refuse storage altogether, or have no room left. The page then works without it. */
export function remember(name: string, text: string | undefined): boolean {
  try {
    if (text === undefined) localStorage.removeItem(PREFIX + name)
    else localStorage.setItem(PREFIX + name, text)
    return true
  } catch {
    return false
  }
}

export function recall(name: string): string | undefined {
  try {
    return localStorage.getItem(PREFIX + name) ?? undefined
  } catch {
    return undefined
  }
}

/** The work in one tab. Each example and each link has a key of its own, so that none overwrites another. */
export class Work {
  draft: Draft
  /** What storage held when this window last read or wrote it. */
  private seen: string | undefined

  constructor(
    readonly key: string,
    readonly original: Draft,
  ) {
    this.draft = { ...original }
    this.catchUp()
  }

  get isChanged(): boolean {
    const comparable = (draft: Draft): string => writeDraft(draft.followsHelp ? { ...draft, definition: '' } : draft)
    return comparable(this.draft) !== comparable(this.original)
  }

  /** Takes over what another window has saved, which the next edit here would otherwise undo. */
  catchUp(): boolean {
    const text = recall(this.key)
    if (text === this.seen) return false
    this.seen = text
    try {
      this.draft = text === undefined ? { ...this.original } : readDraft(text)
    } catch {
      // It may be a later release's work, so it stays in storage until this tab is edited.
    }
    return true
  }

  save(): boolean {
    const text = this.isChanged ? writeDraft(this.draft) : undefined
    const isSaved = remember(this.key, text)
    if (isSaved) this.seen = text
    return isSaved
  }
}
