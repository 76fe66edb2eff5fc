import type { JsonObject } from '../../core/json.ts'
import { derived } from '../../core/lazy.ts'
import type { Context } from '../../values/context.ts'
import { grammarOf } from '../grammar.ts'
import { type Command, type CompiledCatalog, isListed, listedIn } from '../model.ts'
import { EVERYONE, type Exporter, listedAt, type NameRule, ownName, platformNames, type Warn } from './exporter.ts'

export interface Menu {
  platform: string
  most: number
  names: NameRule
  entryFor(name: string, command: Command, context: Context, warn: Warn): JsonObject
}

/** For a platform that lists the top-level names only. People type the rest. */
export function menuExporter({ platform, most, names, entryFor }: Menu): Exporter {
  const commandsOf = derived((catalog: CompiledCatalog) => [
    ...platformNames(listedIn(grammarOf(catalog.root).subcommands, EVERYONE), (command) => command.name, names),
  ])
  return {
    *definitions(catalog, context, warn) {
      for (const [place, [name, command]] of commandsOf(catalog).entries()) {
        if (!isListed(command, context)) continue
        if (place < most) yield entryFor(name, command, context, warn)
        else warn(command, `${platform} lists at most ${most} commands, so it is left out`)
      }
    },
    pathOf(catalog, [first = '', ...subcommands]) {
      const [, command] =
        commandsOf(catalog).find(([name], place) => place < most && name === first.replace(/^\//, '')) ?? []
      return command && listedAt(command, subcommands)?.path
    },
    nameOf: ownName,
  }
}
