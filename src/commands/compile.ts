import type { Catalog, Command as Definition } from '../../schemas/catalog.ts'
import { jsonSize, nestsDeeperThan } from '../core/json.ts'
import { lazy } from '../core/lazy.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { badDefinition, checkItems, Faults, malformed, pointerTo } from '../core/refusal.ts'
import { payToCompile } from '../core/work.ts'
import { faultOfReply } from '../messages/reply.ts'
import { displayOf } from '../values/value-type.ts'
import { SYNTAXES } from '../words/syntaxes.ts'
import { warningsOf } from './definition-warnings.ts'
import { checkExample } from './examples.ts'
import { compileGrammar, grammarOf } from './grammar.ts'
import { checkLanguages } from './locales.ts'
import type { CompiledCatalog } from './model.ts'
import { Command } from './model.ts'

function countCommands(definitions: readonly Definition[], depth: number): number {
  const counts = checkItems('commands', definitions, ({ commands, data }) => {
    if (depth > LIMITS.commandNesting) throw malformed('', `commands may nest at most ${LIMITS.commandNesting} deep`)
    if (nestsDeeperThan(data, LIMITS.nesting))
      throw malformed('/data', `"data" may nest at most ${LIMITS.nesting} deep`)
    return 1 + (commands === undefined ? 0 : countCommands(commands, depth + 1))
  })
  return counts.reduce((sum, count) => sum + count, 0)
}

function checkCommand(command: Command, isDoubtful: boolean): void {
  const faults = new Faults()
  const { definition, path } = command
  if (definition.data !== undefined) payToCompile(jsonSize(definition.data) * PRICES.answerByte)
  payToCompile(path.join('').length * PRICES.answerByte)
  command.compiled = compileGrammar(command, faults, isDoubtful)
  const list = command.compiled.subcommands?.list
  const isBroken = isDoubtful || !faults.isEmpty
  if (list !== undefined) faults.check(() => checkItems('commands', list, (each) => checkCommand(each, isBroken)))
  faults.throwIfAny()
}

/** Once every command is sound, since an example may reach any of them. */
function checkExamples(command: Command, catalog: CompiledCatalog): void {
  const faults = new Faults()
  const { examples } = command.definition
  if (examples !== undefined)
    faults.check(() => checkItems('examples', examples, (line) => checkExample(line, command, catalog)))
  const list = grammarOf(command).subcommands?.list
  if (list !== undefined) faults.check(() => checkItems('commands', list, (each) => checkExamples(each, catalog)))
  faults.throwIfAny()
}

function checkMessages({ messages = {} }: Catalog): void {
  checkLanguages(messages, 'messages')
  for (const [language, replies] of Object.entries(messages)) {
    for (const [code, template] of Object.entries(replies)) {
      const fault = faultOfReply(code, template)
      if (fault !== undefined) throw badDefinition(pointerTo('messages', language, code), fault)
    }
  }
}

/** A catalog that was checked before, such as a stored one. Each command is compiled when it is first used. */
export function openCatalog(definition: Catalog, onGrowth?: (units: number) => void): CompiledCatalog {
  const { commands, table, dialect, flags, defaultCommand, syntax = 'chat' } = definition
  const surroundings = { octal: false, display: displayOf(definition), patterns: new Map() }
  const compilation = { surroundings, isChat: SYNTAXES[syntax].isChat, onGrowth }
  const root = new Command({ name: '', commands, table, dialect, flags, defaultCommand }, undefined, compilation)
  const warnings = lazy(() => warningsOf(definition))
  return {
    definition,
    root,
    get warnings() {
      return warnings()
    },
  }
}

/** Checks a catalog as a whole. A refusal lists every fault. */
export function compileCatalog(definition: Catalog): CompiledCatalog {
  if (countCommands(definition.commands, 1) > LIMITS.commands) {
    throw malformed('/commands', `a catalog may have at most ${LIMITS.commands} commands, subcommands included`)
  }
  const catalog = openCatalog(definition)
  const faults = new Faults()
  faults.check(() => checkCommand(catalog.root, false))
  if (faults.isEmpty) faults.check(() => checkExamples(catalog.root, catalog))
  faults.check(() => checkMessages(definition))
  return faults.result(catalog)
}
