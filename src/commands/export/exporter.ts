import type { ExportWarning } from '../../../schemas/commands.ts'
import type { Json } from '../../../schemas/common.ts'
import { firstCodePoints } from '../../core/code-points.ts'
import type { JsonObject } from '../../core/json.ts'
import type { Parameter } from '../../values/parameter.ts'
import type { Shape } from '../../values/shape.ts'
import type { Command, CompiledCatalog } from '../model.ts'
import { parametersOfCommand } from '../parameters.ts'

const LONGEST_SUFFIX = '_5000'.length

export type Warn = (command: Command, message: string) => void

/** One platform: its shape for a catalog, and the way back from its names. */
export interface Exporter {
  definitions(catalog: CompiledCatalog, warn: Warn): Iterable<JsonObject>
  /** The catalog's own path for the platform's names; undefined if it exports none such. */
  pathOf(catalog: CompiledCatalog, names: readonly string[]): ExportWarning['command'] | undefined
  parameterNamed(command: Command, name: string): Parameter | undefined
  /** A value as the command takes it, where the platform had to send it in another form. */
  unpack?(shape: Shape, sent: Json): Json
}

export interface NameRule {
  longest: number
  /** Replaces what the platform does not allow. */
  clean(name: string): string
}

/** Gives each item a name of its own that a platform allows. A name that needs no change is never taken by another. */
export function platformNames<T>(items: readonly T[], nameOf: (item: T) => string, rule: NameRule): Map<string, T> {
  const fitted = (name: string, suffix = ''): string =>
    firstCodePoints(rule.clean(name) || '_', rule.longest - suffix.length) + suffix
  const reserved = new Set(items.map(nameOf).filter((name) => fitted(name) === name))
  const named = new Map<string, T>()
  const lastNumbers = new Map<string, number>()
  for (const item of items) {
    const own = nameOf(item)
    const base = fitted(own)
    let name = base
    while (named.has(name) || (name !== own && reserved.has(name))) {
      const stem = firstCodePoints(base, rule.longest - LONGEST_SUFFIX)
      const number = (lastNumbers.get(stem) ?? 1) + 1
      lastNumbers.set(stem, number)
      name = fitted(base, `_${number}`)
    }
    named.set(name, item)
  }
  return named
}

/** Warns of what a command has that no platform's schema can say. */
export function warnOfUnsaid(command: Command, warn: Warn): void {
  if (command.grammar.kind !== 'table') return
  for (const { name, constraints } of parametersOfCommand(command)) {
    if ((constraints.pattern ?? constraints.check) === undefined) continue
    warn(command, `the "pattern" or "check" of "${name}" is left out; invoke still checks it`)
  }
  const { lines, related } = command.grammar.table
  if (related.some(({ entry }) => entry.conflicts?.length || entry.requires?.length)) {
    warn(command, '"conflicts" and "requires" cannot be expressed; invoke still checks them')
  }
  for (const line of lines) {
    if (typeof line !== 'string' && ['rest', 'constOption', 'optionValue', 'optionNameValue'].includes(line.action)) {
      warn(command, `the option "${line.key}" stores no value, and is left out`)
    }
  }
}
