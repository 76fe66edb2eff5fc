import { clipped } from '../../core/code-points.ts'
import { derived } from '../../core/lazy.ts'
import { grammarOf } from '../grammar.ts'
import { type CompiledCatalog, isListed, listedIn } from '../model.ts'
import { usageOf } from '../usage.ts'
import { EVERYONE, type Exporter, type NameRule, platformNames } from './exporter.ts'

const MOST_COMMANDS = 100
const LONGEST_DESCRIPTION = 256
const NAME: NameRule = { longest: 32, clean: (name) => name.toLowerCase().replace(/[^a-z\d_]+/g, '_') }

const commandsOf = derived((catalog: CompiledCatalog) =>
  platformNames(listedIn(grammarOf(catalog.root).subcommands, EVERYONE), (command) => command.name, NAME),
)

/** The list for `setMyCommands`. It has top-level names only; people type the rest. */
export const telegram: Exporter = {
  definitions: (catalog, context, warn) =>
    [...commandsOf(catalog)]
      .filter(([, command]) => isListed(command, context))
      .flatMap(([name, command], place) => {
        if (place >= MOST_COMMANDS) {
          warn(command, `Telegram lists at most ${MOST_COMMANDS} commands, so it is left out`)
          return []
        }
        if (grammarOf(catalog.root).subcommands?.names.exact(name, true) !== command) {
          warn(command, `it is exported as "${name}"; add that as an alias, so that dispatch knows it`)
        }
        const full = command.definition.summary?.trim() || usageOf(command, context)
        const description = clipped(full, LONGEST_DESCRIPTION)
        if (description !== full) warn(command, `its description is cut to ${LONGEST_DESCRIPTION} characters`)
        return [{ command: name, description }]
      }),
  pathOf(catalog, [name = '', ...subcommands]) {
    const command = commandsOf(catalog).get(name)
    return command && [command.name, ...subcommands]
  },
  nameOf: (_, name) => name,
}
