import { CHANGES } from '../../messages/import.ts'
import { type Draft, type DraftOption, oneLine, payForParts } from '../draft.ts'
import { commandsFrom } from './commands.ts'
import { operandsFrom } from './operands.ts'
import { optionsFrom } from './options.ts'
import { hasValue, lettersOf, type Written } from './row.ts'
import type { OptionRow, Sections } from './sections.ts'
import { type Form, readForm, splitCall } from './synopsis.ts'

const OF_ARGPARSE = /show this help message and exit/
/** clap and cobra, like argparse, read `-o=json` as `json`. */
const OF_CLAP_OR_COBRA = /^Prints? help(?: information| \(see|$)|^help for /
const SHORTS_TAKE_OPTIONAL = /optional arguments to long options are also/i
/** A program with several such keys reads `-Xmx1g` as one word, and not as letters. */
const ONE_DASH_WORD = /^-[a-z]{4}/i
const STANDS_FOR_COMMAND = /command|^cmd$|^\{/i

export function keysOf({ keys, variants = [] }: DraftOption): string[] {
  return keys.concat(variants.flatMap((variant) => variant.keys))
}

/** Rows for the keys that stand only in the usage, as all of git's do. `[-abc]` is three, unless long keys have one dash. */
function rowsOfUsage(forms: readonly Form[], known: ReadonlyMap<string, Written>): OptionRow[] {
  const hasOneDashKeys = [...known.keys()].some((key) => /^-[^-]./.test(key))
  const seen = new Set(known.keys())
  const isNew = ({ key }: Written): boolean => !seen.has(key) && seen.add(key).size > 0
  const rowOf = (keys: Written[]): OptionRow => ({ line: 0, keys, description: '', isGlobal: false })
  return forms.flatMap(({ mentions }) =>
    mentions.flatMap(({ written }) => {
      const isCluster = !hasOneDashKeys && written.values.length === 0 && /^-[A-Za-z\d]{2,}$/.test(written.key)
      const keys = isCluster ? lettersOf(written) : [written]
      return keys.filter(isNew).map((key) => rowOf([key]))
    }),
  )
}

/** The rows of a page that shows values only in its usage, with those values. */
function withValuesOfUsage(rows: readonly OptionRow[], forms: readonly Form[]): OptionRow[] {
  const valued = forms.flatMap(({ mentions }) => mentions.map(({ written }) => written)).filter(hasValue)
  const byKey = new Map(valued.reverse().map((written) => [written.key, written]))
  return rows.map((row) => ({ ...row, keys: row.keys.map((each) => byKey.get(each.key) ?? each) }))
}

/** What a single usage line says of the options: that one is required, or in argparse that some exclude each other. */
function relate({ mentions, alternatives }: Form, options: readonly DraftOption[], isOfArgparse: boolean): void {
  const byKey = new Map(options.flatMap((option) => keysOf(option).map((key) => [key, option])))
  for (const { written, isRequired } of mentions) {
    const behaviour = byKey.get(written.key)?.behaviour
    if (isRequired && behaviour !== undefined && behaviour.type !== 'help') behaviour.required = true
  }
  for (const keys of isOfArgparse ? alternatives : []) {
    payForParts(keys.length ** 2 / 4)
    for (const option of keys.flatMap((key) => byKey.get(key) ?? [])) option.conflicts = keys
  }
}

/** Go's `flag` prints `-port`, and takes `--port` as well. */
function withTwoDashes(option: DraftOption): DraftOption {
  return { ...option, keys: option.keys.map((key) => key.replace(/^-(?=[^-].)/, '--')) }
}

/** Fills a command from its page. `text` is the whole of that. */
export function readPage(sections: Sections, text: string, path: readonly string[], draft: Draft): void {
  const { options: rows, isOfGo } = sections
  const known = new Map<string, Written>()
  for (const { keys } of rows) {
    const model = keys.findLast(hasValue)
    for (const written of keys) known.set(written.key, model ?? written)
  }
  const showsValues = [...known.values()].some(hasValue)
  const arity = (key: string): number | undefined => {
    const written = showsValues ? known.get(key) : undefined
    return (
      written &&
      (written.isOptional
        ? 0
        : written.values.filter((value) => !value.startsWith('[')).length || written.values.length)
    )
  }
  const forms = sections.forms.map((form) => readForm(splitCall(form, path)[1], arity))
  const conventions = { shortsTakeOptional: SHORTS_TAKE_OPTIONAL.test(text) }
  const described = showsValues ? rows : withValuesOfUsage(rows, forms)
  const listed = optionsFrom([...described, ...rowsOfUsage(forms, known)], conventions, draft.changes)
  const isOfArgparse = OF_ARGPARSE.test(text)
  for (const form of forms.length === 1 ? forms : []) relate(form, listed, isOfArgparse)
  draft.options = isOfGo ? listed.map(withTwoDashes) : listed
  draft.commands = commandsFrom(sections, path)
  draft.aliases = [...new Set([...draft.aliases, ...sections.aliases])]
  draft.fields.summary ??= oneLine(sections.summary)
  draft.fields.flags = {
    noAbbrev: true,
    shortEquals:
      isOfGo || isOfArgparse || rows.some((row) => OF_CLAP_OR_COBRA.test(row.description.trim())) || undefined,
    noClusters: (!isOfGo && listed.flatMap(keysOf).filter((key) => ONE_DASH_WORD.test(key)).length > 2) || undefined,
    oneDash: isOfGo || undefined,
    stopAtOperand: isOfGo || undefined,
  }
  if (draft.commands.length === 0) {
    // Its commands may be keys, as those of dpkg are.
    draft.operands = operandsFrom(sections.headings.has('commands') ? [] : forms, sections.arguments, draft)
    return
  }
  const isCommand = ({ word }: { word: string }): boolean => STANDS_FOR_COMMAND.test(word)
  const names = new Set(draft.commands.map(({ name }) => name))
  const alone = forms.filter(({ slots }) => !slots.some((slot) => isCommand(slot) || names.has(slot.word)))
  const leading = forms.flatMap((form) => {
    const place = form.slots.findIndex(isCommand)
    if (place > 0) draft.changes.tell(CHANGES.operandsBeforeCommand)
    return place > 0 && form.slots[place]?.isOptional ? [{ ...form, slots: form.slots.slice(0, place) }] : []
  })
  const own = [...alone, ...leading]
  if (own.some(({ slots }) => slots.length > 0)) draft.operands = operandsFrom(own, sections.arguments, draft)
  draft.fields.runs = alone.length > 0 || forms.every(({ slots }) => slots.find(isCommand)?.isOptional !== false)
  // `pip <command> [options]` shows that its options may follow the command.
  if (forms.some((form) => form.hasLateOptions && form.slots.some(isCommand))) {
    for (const { behaviour } of draft.options) behaviour.inherited = true
  }
}
