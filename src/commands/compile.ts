import type { Catalog, Command as Definition } from '../../schemas/catalog.ts'
import { nestsDeeperThan } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, malformed, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { compileTable } from '../table/compile.ts'
import { compileTemplate } from '../template/compile.ts'
import { withDefaults } from '../values/named-values.ts'
import type { Search } from '../values/pattern.ts'
import { DEFAULT_DISPLAY } from '../values/value-type.ts'
import { SYNTAXES } from '../words/syntaxes.ts'
import { compileOperands } from './compile-operands.ts'
import type { Command, CompiledCatalog, GroupGrammar } from './model.ts'
import { globalName, NameIndex } from './name-index.ts'

const NO_OPTIONS = compileTable([], { dialect: 'gnu' })

const GRAMMAR_FIELDS = [['commands'], ['template', 'defaults'], ['table', 'operands', 'dialect', 'flags']] as const

function checkOneGrammar(definition: Definition): void {
  const [first, second] = GRAMMAR_FIELDS.flatMap(
    (fields) => fields.find((field) => definition[field] !== undefined) ?? [],
  )
  if (second !== undefined)
    throw badDefinition(`/${second}`, `a command has one grammar: "${second}" does not go with "${first}"`)
  if (first === 'defaults') throw badDefinition('/defaults', '"defaults" needs a "template"')
}

function compileGrammar(
  definition: Definition,
  path: string[],
  isCasual: boolean,
  patterns: Map<string, Search>,
): Command['grammar'] {
  checkOneGrammar(definition)
  const { commands, dialect, flags } = definition
  if (commands !== undefined) return compileGroup(commands, path, isCasual, patterns)
  if (definition.template !== undefined) {
    const template = compileTemplate(definition.template, definition.defaults)
    return { kind: 'template', template, defaulted: template.defaulted }
  }
  const isPlain = (definition.table ?? dialect ?? flags) === undefined
  const table = isPlain
    ? NO_OPTIONS
    : compileTable(definition.table ?? [], { dialect: dialect ?? 'gnu', flags, patterns })
  const operands = compileOperands(definition.operands ?? [], table, {
    octal: false,
    display: DEFAULT_DISPLAY,
    patterns,
  })
  return {
    kind: 'table',
    table,
    operands,
    defaulted: table.defaulted.concat(withDefaults(operands.map(({ slot }) => slot))),
  }
}

function compileGroup(
  definitions: readonly Definition[],
  parent: readonly string[],
  isCasual: boolean,
  patterns: Map<string, Search>,
): GroupGrammar {
  const names = new NameIndex<Command>()
  const commands = checkItems('commands', definitions, (definition) => {
    const name = globalName(definition.name)
    const path = [...parent, name]
    const members = JSON.stringify({ command: path, data: definition.data }).slice(1, -1)
    const spellings = [name, ...(definition.aliases ?? []).map(globalName)]
    payToCompile(spellings.length * PRICES.compile.commandName + members.length * PRICES.answerByte)
    const command = { definition, name, path, members, grammar: compileGrammar(definition, path, isCasual, patterns) }
    spellings.forEach((spelling, place) => {
      const rival = names.add({ spelling, item: command, isHidden: definition.hidden === true }, isCasual)
      if (rival === undefined && spelling !== '' && !spelling.endsWith('::')) return
      const fault =
        rival === undefined
          ? 'names no command'
          : rival === spelling
            ? 'is used twice'
            : `differs from "${rival}" only in case`
      throw badDefinition(place === 0 ? '/name' : pointerTo('aliases', place - 1), `the name "${spelling}" ${fault}`)
    })
    return command
  })
  return { kind: 'group', commands, names }
}

function countCommands(definitions: readonly Definition[], depth: number): number {
  const counts = checkItems('commands', definitions, ({ commands = [], data }) => {
    if (depth > LIMITS.commandNesting) throw malformed('', `commands may nest at most ${LIMITS.commandNesting} deep`)
    if (nestsDeeperThan(data, LIMITS.nesting))
      throw malformed('/data', `"data" may nest at most ${LIMITS.nesting} deep`)
    return 1 + countCommands(commands, depth + 1)
  })
  return counts.reduce((sum, count) => sum + count, 0)
}

/** Checks a catalog and indexes its names. A refusal points below `/commands`. */
export function compileCatalog(definition: Catalog): CompiledCatalog {
  if (countCommands(definition.commands, 1) > LIMITS.commands) {
    throw malformed('/commands', `a catalog may have at most ${LIMITS.commands} commands, subcommands included`)
  }
  return {
    definition,
    top: compileGroup(definition.commands, [], SYNTAXES[definition.syntax ?? 'chat'].casual, new Map()),
  }
}
