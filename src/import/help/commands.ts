import { Draft, oneLine } from '../draft.ts'
import type { Item, Sections } from './sections.ts'
import { tokensOf } from './text.ts'

const NAME = /^[\p{Ll}\p{N}_][\p{L}\p{N}_:-]*$/u
const LISTED_ALIASES = /\[alias(?:es)?: ([^\]]{1,500})\]/

/** argparse lists its subcommands below `{a,b}`, and describes only some of them. */
function subparsersOf({ arguments: items, commands, forms }: Sections): Item[] | undefined {
  const all = [...items, ...commands]
  const isListed = ({ head, indent }: Item, place: number): boolean =>
    (all[place + 1]?.indent ?? 0) > indent && head !== ''
  const choices = forms.map((form) => /\{([^{} ]{1,4000})\} \.\.\./.exec(form)?.[1]).find(Boolean)
  const parent = all.findIndex(isListed)
  if (choices === undefined && (parent < 0 || !forms.some((form) => form.endsWith(' ...')))) return undefined
  const below = all.filter(({ indent }) => parent >= 0 && indent > (all[parent]?.indent ?? 0))
  const described = new Set(below.flatMap(({ head }) => head.split(/[ (),]+/)))
  const others = (choices?.split(',') ?? []).filter((name) => !described.has(name))
  return [...below, ...others.map((head) => ({ head, indent: 0, description: '' }))]
}

/** The names that start a row: `build, b`, `build|b [options]`, `build (b)`, `build:` or `tool build <file>`. */
function namesIn(head: string, path: readonly string[]): string[] {
  const words = tokensOf(head.replace(/\(([\w, -]{1,200})\)/, ', $1'), ',|').map(({ text }) =>
    text.replace(/[:*]$/, ''),
  )
  const start = words.length > path.length && path.every((name, place) => words[place] === name) ? path.length : 0
  const names: string[] = []
  let place = start
  while (NAME.test(words[place] ?? '')) {
    names.push(words[place++] ?? '')
    if (words[place] !== ',' && words[place] !== '|') break
    place++
  }
  const isSentence = words.slice(place, place + 2).filter((word) => /^[a-z]+$/.test(word)).length === 2
  return isSentence ? [] : names
}

/** The subcommands that a page lists. */
export function commandsFrom(sections: Sections, path: readonly string[]): Draft[] {
  const drafts = new Map<string, Draft>()
  for (const { head, description } of subparsersOf(sections) ?? sections.commands) {
    const names = namesIn(head, path)
    // npm lists names alone, with commas between them.
    const isBareList = description === '' && (names.length > 3 || head.endsWith(','))
    for (const [name, ...aliases] of isBareList ? names.map((each) => [each]) : [names]) {
      if (name === undefined || (name === path[0] && path.length === 1) || drafts.has(name)) continue
      const draft = new Draft(name)
      draft.aliases = aliases.concat(LISTED_ALIASES.exec(description)?.[1]?.split(', ') ?? [])
      draft.fields.summary = oneLine(description)
      drafts.set(name, draft)
    }
  }
  return [...drafts.values()]
}
