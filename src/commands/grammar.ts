import type { Command as Definition } from '../../schemas/catalog.ts'
import type { Json } from '../../schemas/common.ts'
import { lazy } from '../core/lazy.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, Faults, pointerTo } from '../core/refusal.ts'
import { payToCompile, unbilled } from '../core/work.ts'
import { checkFlags, flagsFor, refuseUnless } from '../table/check-entry.ts'
import { checkNameBelow, compileTable } from '../table/compile.ts'
import { namesOf } from '../table/keys.ts'
import type { Table } from '../table/model.ts'
import type { Template } from '../template/compile.ts'
import { compileTemplate } from '../template/compile.ts'
import { DEFAULT_DISPLAY } from '../values/value-type.ts'
import { grantsOf } from '../values/views.ts'
import { compileOperands } from './compile-operands.ts'
import { checkLanguages } from './locales.ts'
import type { Grammar, Subcommands } from './model.ts'
import { Command, isListed } from './model.ts'
import { globalName, NameIndex } from './name-index.ts'
import { compileRule, rulesBelow } from './rules.ts'

const NO_OPTIONS = lazy(() =>
  compileTable([], { dialect: 'gnu', surroundings: { octal: false, display: DEFAULT_DISPLAY } }),
)
const NOT_WITH_TEMPLATE = ['commands', 'table', 'operands', 'dialect', 'flags'] as const
const NONE: readonly never[] = []

function checkFields(definition: Definition): void {
  const { template, commands, operands, runs, defaultCommand } = definition
  const rival = template === undefined ? undefined : NOT_WITH_TEMPLATE.find((field) => definition[field] !== undefined)
  if (rival !== undefined)
    throw badDefinition(
      `/${rival === 'commands' ? 'template' : rival}`,
      `a command has one grammar: "${rival}" does not go with "template"`,
    )
  refuseUnless(definition.defaults === undefined || template !== undefined, 'defaults', 'a "template"')
  if (commands === undefined) {
    refuseUnless(runs !== false, 'runs', '"commands": a command without any always runs')
    refuseUnless(defaultCommand === undefined, 'defaultCommand', '"commands"')
  } else if (defaultCommand !== undefined && (runs || operands !== undefined)) {
    throw badDefinition('/defaultCommand', 'a group that runs by itself cannot have a "defaultCommand" too')
  } else refuseUnless(runs !== false || operands === undefined, 'runs', 'to be true in a group with "operands"')
  refuseUnless(!definition.joined || (operands?.length ?? 0) > 0, 'joined', '"operands"')
  checkLanguages(definition.translations, 'translations')
}

function checkName(spelling: string, rival: string | undefined, pointer: string): void {
  if (rival === undefined && spelling !== '' && !spelling.endsWith('::')) return
  const fault =
    rival === undefined
      ? 'names no command'
      : rival === spelling
        ? 'is used twice'
        : `differs from "${rival}" only in case`
  throw badDefinition(pointer, `the name "${spelling}" ${fault}`)
}

/** Only their names are read. Each is compiled when it is first used. */
export function indexSubcommands(group: Command, definitions: readonly Definition[], faults: Faults): Subcommands {
  const { compilation } = group
  const names = new NameIndex<Command>(() => grantsOf(definitions), isListed)
  const list = definitions.map((definition) => new Command(definition, group, compilation))
  const forEach = (check: (command: Command) => void): unknown =>
    faults.check(() => checkItems('commands', list, check))
  forEach((item) => {
    const { aliases = NONE } = item.definition
    payToCompile((1 + aliases.length) * PRICES.compile.commandName)
    checkName(item.name, names.add({ spelling: item.name, item }, compilation.isChat), '/name')
    aliases.map(globalName).forEach((spelling, place) => {
      checkName(spelling, names.add({ spelling, item }, compilation.isChat), pointerTo('aliases', place))
    })
  })
  forEach((item) => {
    for (const [language, { name }] of item.definition.translations
      ? Object.entries(item.definition.translations)
      : NONE) {
      if (name === undefined) continue
      payToCompile(PRICES.compile.commandName)
      const spelling = globalName(name)
      checkName(
        spelling,
        names.addTranslation(language, { spelling, item }, compilation.isChat),
        pointerTo('translations', language, 'name'),
      )
    }
  })
  const { defaultCommand } = group.definition
  const fallback = defaultCommand === undefined ? undefined : names.exact(globalName(defaultCommand), false)
  if (defaultCommand !== undefined && fallback === undefined) {
    faults.add(badDefinition('/defaultCommand', `"commands" has none named "${defaultCommand}"`))
  }
  return { list, names, fallback }
}

function tableOf(
  { definition, parent, compilation }: Command,
  above: Table | undefined,
  isOtherName: (name: string) => boolean,
): Table {
  const { table = NONE, dialect = above?.dialect.name ?? 'gnu', flags = flagsFor(dialect, above?.flags) } = definition
  checkFlags(definition.flags, dialect)
  const isPlain = table.length === 0 && dialect === 'gnu' && !above?.options.length
  if (isPlain && (flags === undefined || flags === NO_OPTIONS().flags)) return NO_OPTIONS()
  const { surroundings } = compilation
  const depth = parent === undefined ? 0 : parent.path.length + 1
  return compileTable(table, {
    dialect,
    flags,
    surroundings,
    parent: above,
    depth,
    isAllInherited: parent === undefined,
    isOtherName,
  })
}

/**
 * Compiles one command, and adds what is wrong with it to `faults`. Where the group above had a fault, `isDoubtful`
 * lets a name pass that might have been its own.
 */
export function compileGrammar(command: Command, faults: Faults, isDoubtful = false): Grammar {
  const { definition, parent, compilation } = command
  const above = parent && grammarOf(parent)
  const operandNames = lazy(() => new Set(definition.operands?.map((operand) => operand.name)))
  const isOperand = (name: string): boolean => isDoubtful || operandNames().has(name)
  faults.check(() => checkFields(definition))
  const own = faults.check(() => tableOf(command, above?.table, isOperand))
  const table = own ?? NO_OPTIONS()
  const hasOwnDefaults =
    definition.template !== undefined || definition.operands?.some((operand) => operand.default !== undefined)
  const defaults = new Map(hasOwnDefaults ? table.defaults : undefined)
  const tables = { own: table, parent: above?.table }
  const operands = faults.check(() =>
    compileOperands(definition.operands ?? NONE, tables, compilation.surroundings, defaults),
  )
  const template = faults.check(() => templateOf(definition, above?.table, defaults))
  const isName = (name: string): boolean =>
    own === undefined ||
    isOperand(name) ||
    namesOf(table).has(name) ||
    (definition.template !== undefined &&
      (template === undefined || template.keywords.exact(name.toLowerCase())?.name === name))
  const rules =
    definition.rules &&
    faults.check(() => checkItems('rules', definition.rules ?? NONE, (rule) => compileRule(rule, isName)))
  payToCompile((above?.rules.length ?? 0) * PRICES.compile.inherited)
  const inherited = above === undefined ? NONE : rulesBelow(above)
  return {
    table,
    operands: operands ?? NONE,
    template,
    subcommands: definition.commands && indexSubcommands(command, definition.commands, faults),
    runs: definition.commands === undefined || definition.runs === true || definition.operands !== undefined,
    rules: rules === undefined ? inherited : [...inherited, ...rules],
    defaults: hasOwnDefaults ? defaults : table.defaults,
  }
}

function templateOf(
  { template: text, defaults: declared }: Definition,
  above: Table | undefined,
  defaults: Map<string, Json>,
): Template | undefined {
  const template = text === undefined ? undefined : compileTemplate(text, declared)
  for (const { name } of template?.fields ?? NONE) checkNameBelow(name, above, '/template')
  for (const [name, value] of template?.defaults ?? NONE) if (!defaults.has(name)) defaults.set(name, value)
  return template
}

/** A command was checked when its catalog was written, so no request pays for compiling it, or can fail to. */
export function grammarOf(command: Command): Grammar {
  if (command.compiled !== undefined) return command.compiled
  const faults = new Faults()
  const { value, units } = unbilled(() => faults.result(compileGrammar(command, faults)))
  command.compiled = value
  command.compilation.onGrowth?.(units)
  return value
}
