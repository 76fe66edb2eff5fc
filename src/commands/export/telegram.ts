import { clipped } from '../../core/code-points.ts'
import { jsonSize } from '../../core/json.ts'
import { grammarOf } from '../grammar.ts'
import { summaryOf } from '../locales.ts'
import { usageOf } from '../usage.ts'
import type { Exporter } from './exporter.ts'
import { menuExporter } from './menu.ts'

const LONGEST_DESCRIPTION = 256
/** Telegram documents no limit, but its users report lists of a little more being refused. */
const MOST_BYTES = 7000

const menu = menuExporter({
  platform: 'Telegram',
  most: 100,
  names: { longest: 32, clean: (name) => name.toLowerCase().replace(/[^a-z\d_]+/g, '_') },
  entryFor(name, command, context, warn) {
    if (command.parent && grammarOf(command.parent).subcommands?.names.exact(name, true) !== command) {
      warn(command, `it is exported as "${name}"; add that as an alias, so that dispatch knows it`)
    }
    const full = summaryOf(command.definition, context)?.trim() || usageOf(command, context)
    const description = clipped(full, LONGEST_DESCRIPTION)
    if (description !== full) warn(command, `its description is cut to ${LONGEST_DESCRIPTION} characters`)
    return { command: name, description }
  },
})

/** The list for `setMyCommands`. */
export const telegram: Exporter = {
  ...menu,
  definitions(catalog, context, warn) {
    const list = [...menu.definitions(catalog, context, warn)]
    const bytes = jsonSize(list)
    if (bytes > MOST_BYTES) {
      const advice = 'shorten the summaries, or hide some commands'
      warn(catalog.root, `the list has ${bytes} bytes, and Telegram may refuse more than ${MOST_BYTES}: ${advice}`)
    }
    return list
  },
}
