import { clipped } from '../../core/code-points.ts'
import { type JsonObject, withoutUndefined } from '../../core/json.ts'
import { forLocale, tagsFor } from '../locales.ts'
import type { Command } from '../model.ts'
import { LONGEST_TEXT } from './discord-options.ts'
import type { Warn } from './exporter.ts'

const LOCALES =
  `bg cs da de el en-GB en-US es-419 es-ES fi fr hi hr hu id it ja ko lt nl no pl pt-BR ro ru sv-SE th tr uk
  vi zh-CN zh-TW`.split(/\s+/)
const SERVED = new Set(LOCALES.flatMap(tagsFor))

/** A command's `translations` under each of Discord's locales that they serve, as they do in dispatch. */
export function localizationsOf(command: Command, isFreeName: (name: string) => boolean, warn: Warn): JsonObject {
  const { translations } = command.definition
  if (translations === undefined) return {}
  for (const [tag, { name, summary = '' }] of Object.entries(translations)) {
    if (!SERVED.has(tag.toLowerCase())) warn(command, `Discord has no locale for "${tag}", so that is left out`)
    else if (name !== undefined && !isFreeName(name.toLowerCase())) {
      warn(command, `Discord does not allow the name "${name}", so it is left out for "${tag}"`)
    }
    if (clipped(summary, LONGEST_TEXT) !== summary) {
      warn(command, `its description for "${tag}" is cut to ${LONGEST_TEXT} characters`)
    }
  }
  const localized = (field: 'name' | 'summary', fit: (text: string) => string | undefined): JsonObject | undefined => {
    const entries = LOCALES.flatMap((locale): [string, string][] => {
      const text = forLocale(translations, locale).find((each) => each[field] !== undefined)?.[field]
      const fitted = text && fit(text)
      return fitted ? [[locale, fitted]] : []
    })
    return entries.length === 0 ? undefined : Object.fromEntries(entries)
  }
  return withoutUndefined({
    name_localizations: localized('name', (name) => (isFreeName(name.toLowerCase()) ? name.toLowerCase() : undefined)),
    description_localizations: localized('summary', (summary) => clipped(summary.trim(), LONGEST_TEXT)),
  })
}
