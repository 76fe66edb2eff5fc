import type { HelpPage } from '../schemas/import.ts'

const PROMPT = /^\$ +(\S.*?) +(?:--help|-help|-h) *$/m

/** A line such as `$ git push --help` starts that command's page, so that a whole terminal can be pasted. */
export function pagesOf(pasted: string): HelpPage[] {
  const [first = '', ...parts] = pasted.split(PROMPT)
  const pages: HelpPage[] = first.trim() === '' && parts.length > 0 ? [] : [{ text: first }]
  for (let place = 0; place < parts.length; place += 2) {
    const [program = '', ...below] = parts[place]?.split(/ +/) ?? []
    pages.push({ command: [program.replace(/.*\//, ''), ...below], text: parts[place + 1]?.replace(/^\n/, '') ?? '' })
  }
  return pages
}
