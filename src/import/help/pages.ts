import type { HelpPage } from '../../../schemas/import.ts'
import { CHANGES, noHelpPage, otherProgram, repeatedPage } from '../../messages/import.ts'
import { anyOperands, Draft, type DraftOption, Stop } from '../draft.ts'
import { isClassic, readClassic } from './classic.ts'
import { keysOf, readPage } from './page.ts'
import { type Sections, sectionsOf } from './sections.ts'
import { splitCall } from './synopsis.ts'
import { linesOf } from './text.ts'

function isHelp({ forms, options, commands, headings }: Sections): boolean {
  return forms.length > 0 || options.length > (headings.has('options') ? 0 : 1) || commands.length > 1
}

/** The commands of one program, as its pages fill them in. */
class Tree {
  readonly program = new Draft('')
  private readonly described = new Set<Draft>()
  private readonly children = new Map<Draft, Map<string, Draft>>()
  private readonly options = new Map<Draft, Map<string, DraftOption>>()

  private child(parent: Draft, name: string): Draft {
    const byName =
      this.children.get(parent) ??
      new Map([
        ...parent.commands.flatMap((each) => each.aliases.map((alias) => [alias, each] as const)),
        ...parent.commands.map((each) => [each.name, each] as const),
      ])
    this.children.set(parent, byName)
    const found = byName.get(name)
    if (found !== undefined) return found
    const draft = new Draft(name)
    // What the usage called operands was a subcommand after all.
    if (parent.commands.length === 0 && parent.operands.some(({ rest }) => rest)) parent.operands = []
    parent.commands.push(draft)
    byName.set(name, draft)
    return draft
  }

  /** A global option that a page repeats belongs to the command above that has it. */
  private withoutRepeats(draft: Draft, above: readonly Draft[]): DraftOption[] {
    return draft.options.filter(({ keys: [key = ''], behaviour }) => {
      const upper = above.map((each) => this.options.get(each)?.get(key)).findLast(Boolean)
      if (upper === undefined || !behaviour.inherited) return true
      upper.behaviour.inherited = true
      return false
    })
  }

  add({ command = [], text }: HelpPage, page: number): void {
    const { program } = this
    const source = { layer: 'file', index: page, line: 1 }
    const [name = program.name, ...names] = command
    program.name ||= name
    if (name !== program.name) throw new Stop(otherProgram({ page, program: name, first: program.name, source }))
    const above: Draft[] = []
    let draft = program
    for (const each of names) {
      above.push(draft)
      draft = this.child(draft, each)
    }
    if (this.described.has(draft)) throw new Stop(repeatedPage({ page, source }))
    this.described.add(draft)
    const lines = linesOf(text, page, draft.changes)
    const isOfTk = isClassic(lines)
    const sections = sectionsOf(isOfTk ? lines.filter((line) => !line.text.startsWith('-')) : lines, draft.changes)
    if (!isOfTk && !isHelp(sections)) {
      throw new Stop(noHelpPage({ page, start: lines.find((line) => line.text !== '')?.text ?? '', source }))
    }
    program.name ||= splitCall(sections.forms[0] ?? '', [])[0]
    if (isOfTk) readClassic(lines, draft)
    else readPage(sections, lines.map((line) => line.text).join(' '), [program.name, ...names], draft)
    // One parser reads the whole line, though only some of its pages give it away.
    if (!isOfTk && above.at(-1)?.fields.flags?.shortEquals)
      draft.fields.flags = { ...draft.fields.flags, shortEquals: true }
    draft.options = this.withoutRepeats(draft, above)
    this.options.set(draft, new Map(draft.options.flatMap((option) => keysOf(option).map((key) => [key, option]))))
  }

  /** A command without a page reads its words as the one above does. */
  finish(draft: Draft): void {
    const unknown = draft.commands.filter((each) => !this.described.has(each))
    const leaves = unknown.filter(({ commands }) => commands.length === 0)
    draft.fields.flags ??= { noAbbrev: true }
    for (const each of unknown) each.fields.flags = draft.fields.flags
    for (const each of leaves) each.operands = [anyOperands()]
    if (leaves.length > 0) draft.changes.tell(CHANGES.noPage(leaves.map(({ name }) => name)))
    for (const each of draft.commands) this.finish(each)
  }
}

/** What a program and any of its subcommands printed for `--help`, in any order. */
export function readHelp(pages: readonly HelpPage[]): Draft {
  const tree = new Tree()
  const depthOf = ({ command }: HelpPage): number => command?.length || 1
  for (const [place, page] of [...pages.entries()].sort(([, a], [, b]) => depthOf(a) - depthOf(b)))
    tree.add(page, place)
  tree.finish(tree.program)
  return tree.program
}
