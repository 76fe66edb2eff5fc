import type { Catalog, Command, Operand } from '../../schemas/catalog.ts'
import type { ImportWarning } from '../../schemas/import.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { jsonSize } from '../core/json.ts'
import { withoutDashes } from '../core/keyword-index.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { CHANGES, NESTED_TOO_DEEPLY, tooManyCommands, tooManyEntries } from '../messages/import.ts'
import { Changes } from './changes.ts'
import { type Draft, type DraftOption, pay, payForParts, type Spelling, Stop } from './draft.ts'
import { flagsOf } from './flags.ts'
import { Claims, isKey, nameFromKeys, withOwnNames } from './names.ts'
import { settleRules } from './rules.ts'
import { Scope } from './scope.ts'
import { fitted, makeSound } from './sound.ts'

/** As the schema of a catalog has it. */
const MOST_ENTRIES = 2000
const PAIR_KEY = /^[^-:=][^:=]*$/

export interface Grammar {
  settings: Omit<Catalog, 'commands'>
  commands: Draft[]
  /** Warnings about the grammar as a whole. */
  messages: string[]
}

function orNothing<T>(items: T[]): T[] | undefined {
  return items.length === 0 ? undefined : items
}

function bounded<T>(items: T[], draft: Draft): T[] | undefined {
  if (items.length > MOST_ENTRIES) throw new Stop(tooManyEntries({ command: draft.name, most: MOST_ENTRIES }))
  return orNothing(items)
}

/** The entries of one option, which share a name. */
function entriesOf(option: DraftOption, draft: Draft, scope: Scope, claims: Claims): TableEntry[] {
  const spellings = [option, ...(option.variants ?? [])]
    .map(({ keys, behaviour }): Spelling => ({ keys: claims.claim(keys), behaviour }))
    .filter(({ keys }) => keys.length > 0)
  const [first] = spellings
  if (first === undefined) return []
  payForParts(3 * spellings.length)
  const keys = spellings.flatMap((spelling) => spelling.keys)
  const name = scope.nameForOption(option.name || nameFromKeys(keys), keys, first.behaviour)
  const entries = spellings.map(({ keys: own, behaviour }): TableEntry => {
    const key = own.find((each) => withoutDashes(each) === name) ?? own[0] ?? ''
    const aliases = orNothing(own.filter((each) => each !== key))
    const entry = { key, aliases, name: withoutDashes(key) === name ? undefined : name, ...behaviour }
    entry.inherited = (draft.commands.length > 0 && option.behaviour.inherited) || undefined
    makeSound(entry, key, draft.changes, () => ({ table: [entry], dialect: draft.fields.dialect }))
    return entry
  })
  for (const declaration of entries.slice(0, 1)) {
    scope.add({ name, declaration, isInherited: declaration.inherited === true }, keys)
  }
  return entries
}

/** Puts the names that an option's relations mean on its entry. */
function relate(option: DraftOption, entry: TableEntry, draft: Draft, scope: Scope): void {
  const owner = entry.key ?? ''
  for (const field of ['conflicts', 'requires'] as const) {
    const names = option[field]?.flatMap((selector) => {
      pay(PRICES.import.word)
      const other = scope.find(selector)
      if (other === undefined) draft.changes.tell(CHANGES.unknownRelation(owner, selector))
      const isMet = field === 'requires' && other?.declaration.default !== undefined
      return other === undefined || other === scope.find(owner) || isMet ? [] : [other.name]
    })
    if (names !== undefined) entry[field] = bounded([...new Set(names)], draft)
  }
}

function settleGrammar(draft: Draft, scope: Scope): Pick<Command, 'table' | 'operands' | 'rules'> {
  const isPairs = draft.fields.dialect === 'pairs'
  const isUsable = (key: string): boolean => isKey(key) && (isPairs ? PAIR_KEY.test(key) : key !== '--')
  const claims = new Claims(draft.changes, isUsable, isPairs)
  const entries = draft.options.map((option) => entriesOf(option, draft, scope, claims))
  const table = bounded(entries.flat(), draft)
  const operands = bounded(settleOperands(draft, scope), draft)
  draft.options.forEach((option, place) => {
    const entry = entries[place]?.[0]
    if (entry !== undefined) relate(option, entry, draft, scope)
  })
  return { table, operands, rules: bounded(settleRules(draft, scope), draft) }
}

/** Whether no word can be left for an operand, once an earlier one takes all that it can. */
function isStarvedBy(taker: Operand, operand: Operand): boolean {
  if (taker.rest) return true
  if (operand.afterDashes && !taker.afterDashes) return false
  return operand.optional === true || operand.default !== undefined || operand.multiple === true
}

function settleOperands(draft: Draft, scope: Scope): Operand[] {
  payForParts(draft.operands.length)
  const operands: Operand[] = []
  let taker: Operand | undefined
  for (const source of draft.operands) {
    if (taker !== undefined && isStarvedBy(taker, source)) {
      draft.changes.tell(CHANGES.unreachableOperand(source.name, taker.name))
      continue
    }
    const operand = { ...source, name: scope.freeName(source.name) }
    if (operands.at(-1)?.afterDashes) operand.afterDashes = true
    makeSound(operand, source.name, draft.changes, () => ({ operands: [operand] }))
    scope.add({ name: operand.name, declaration: operand, isInherited: false }, [source.name])
    operands.push(operand)
    if (operand.rest || (operand.multiple && operand.maxCount === undefined)) taker = operand
  }
  return operands
}

/** One walk over the drafts, which gives commands that compile and a warning for each change on the way. */
class Settler {
  readonly warnings: ImportWarning[] = []
  private count = 0

  constructor(private readonly ignoresCase: boolean) {}

  warn(command: string[], messages: readonly string[]): void {
    for (const message of messages) {
      pay(jsonSize([command, message]) * PRICES.answerByte)
      this.warnings.push({ command, message })
    }
  }

  command(draft: Draft, path: string[], parent: Draft | undefined, above: Scope | undefined): Command {
    if (++this.count > LIMITS.commands) throw new Stop(tooManyCommands({}))
    if (path.length > LIMITS.commandNesting) throw new Stop(NESTED_TOO_DEEPLY)
    const { name, changes, fields } = draft
    draft.commands = withOwnNames(draft.commands, changes, this.ignoresCase)
    const scope = new Scope(draft, above)
    const grammar = settleGrammar(draft, scope)
    fields.flags = flagsOf(draft, parent?.fields.flags)
    const command: Command = {
      name,
      aliases: orNothing(draft.aliases),
      ...fields,
      summary: fitted(fields.summary, name, changes),
      deprecated: fitted(fields.deprecated, name, changes),
      dialect: fields.dialect === parent?.fields.dialect ? undefined : (fields.dialect ?? 'gnu'),
      flags: JSON.stringify(fields.flags) === JSON.stringify(parent?.fields.flags) ? undefined : (fields.flags ?? {}),
      runs: (fields.runs && draft.commands.length > 0 && grammar.operands === undefined) || undefined,
      ...grammar,
    }
    this.warn(path, changes.messages())
    command.commands = orNothing(draft.commands.map((each) => this.command(each, [...path, each.name], draft, scope)))
    return command
  }
}

export function settle({ settings, commands, messages }: Grammar): { catalog: Catalog; warnings: ImportWarning[] } {
  const ignoresCase = settings.syntax === 'chat'
  const settler = new Settler(ignoresCase)
  const changes = new Changes()
  const kept = withOwnNames(commands, changes, ignoresCase)
  settler.warn([], [...messages, ...changes.messages()])
  const catalog = {
    ...settings,
    commands: kept.map((each) => settler.command(each, [each.name], undefined, undefined)),
  }
  return { catalog, warnings: settler.warnings }
}
