import { clipped } from '../../core/code-points.ts'
import { withoutUndefined } from '../../core/json.ts'
import { summaryOf } from '../locales.ts'
import { usageOf } from '../usage.ts'
import type { Exporter } from './exporter.ts'
import { menuExporter } from './menu.ts'

const LONGEST = { description: 2000, 'usage hint': 1000 }
/** Slack's built-in commands. */
const RESERVED = new Set(
  `active apps archive away call close collapse darkmode dm dnd expand feed feedback huddle invite invite_people join
  keys kick leave me msg mute open part prefs pro remind remove rename s search shortcuts shrug star status topic
  who`.split(/\s+/),
)

/** The `slash_commands` of an app's manifest. Without `should_escape`, a mention would come without its id. */
export const slack: Exporter = menuExporter({
  platform: 'Slack',
  most: 50,
  names: { longest: 31, clean: (name) => name.toLowerCase().replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-') },
  entryFor(name, command, context, warn) {
    const cut = (text: string, what: keyof typeof LONGEST): string => {
      const short = clipped(text, LONGEST[what])
      if (short !== text) warn(command, `its ${what} is cut to ${LONGEST[what]} characters`)
      return short
    }
    if (name !== command.name.toLowerCase()) warn(command, `it is exported as "/${name}"`)
    if (RESERVED.has(name)) {
      warn(command, `Slack has its own "/${name}", and may refuse a manifest with it; rename it, or leave it out`)
    }
    return withoutUndefined({
      command: `/${name}`,
      description: cut(summaryOf(command.definition, context)?.trim() || name, 'description'),
      usage_hint: cut(usageOf(command, context).slice(command.name.length + 1), 'usage hint') || undefined,
      should_escape: true,
    })
  },
})
