import type { Json } from '../../../schemas/common.ts'
import { firstCodePoints } from '../../core/code-points.ts'
import type { JsonObject } from '../../core/json.ts'
import { unknownCommand } from '../../messages/commands.ts'
import type { Outcome } from '../../messages/failure.ts'
import { Failure } from '../../messages/failure.ts'
import { isShown } from '../../table/keys.ts'
import { Context } from '../../values/context.ts'
import type { Parameter } from '../../values/parameter.ts'
import type { Shape } from '../../values/shape.ts'
import { Call } from '../call.ts'
import { grammarOf } from '../grammar.ts'
import { commandAt } from '../lookup.ts'
import { type Command, type CompiledCatalog, isListed, listedIn } from '../model.ts'
import { parametersOfCommand, valueNamed } from '../parameters.ts'

const LONGEST_SUFFIX = '_5000'.length

export type Warn = (command: Command, message: string) => void

/** One platform: its shape for a catalog, and the way back from its names. */
export interface Exporter {
  definitions(catalog: CompiledCatalog, context: Context, warn: Warn): Iterable<JsonObject>
  /** The catalog's own path for the platform's names; undefined if it exports none such. */
  pathOf(catalog: CompiledCatalog, names: readonly string[]): string[] | undefined
  /** The command's own name for a value that the platform names; undefined if it exports none such. */
  nameOf(command: Command, name: string): string | undefined
  /** A value as the command takes it, where the platform had to send it in another form. */
  unpack?(shape: Shape, sent: Json): Json
}

/** Names are given with every grant held, so that they are the same for whoever asks. */
export const EVERYONE = new Context(undefined, true)

/** The command that a platform's names stand for. */
export function exportedCommand(exporter: Exporter, names: readonly string[], call: Call): Outcome<Command> {
  const path = exporter.pathOf(call.catalog, names)
  if (path !== undefined) return commandAt(path, new Call(call.catalog, {}, { context: call.context }))
  const own = commandAt(names, call)
  return own instanceof Failure && own.code !== 'forbidden' ? own : unknownCommand({ word: names.join(' ') })
}

/** The command at a path below a group, unless something on the way is hidden. */
export function listedAt(group: Command, names: readonly string[]): Command | undefined {
  let command: Command | undefined = group
  for (const name of names) {
    command = command && grammarOf(command).subcommands?.names.exact(name, command.compilation.isChat)
    if (command !== undefined && !isListed(command, EVERYONE)) return undefined
  }
  return command
}

/** The commands below a group that run by themselves, groups among them. */
export function runningIn(group: Command, context: Context): Command[] {
  return listedIn(grammarOf(group).subcommands, context).flatMap((command) => [
    ...(grammarOf(command).runs ? [command] : []),
    ...runningIn(command, context),
  ])
}

/** For an export that keeps the names of values, and so has all but the hidden ones. */
export function ownName(command: Command, name: string): string | undefined {
  const named = valueNamed(command, name)
  const isExported = named?.own !== undefined || named?.options.some((option) => isShown(option, EVERYONE))
  return isExported ? named?.name : undefined
}

/** The parameters that the caller may see, under the names that they have for everyone. */
export function namedParameters(
  names: ReadonlyMap<string, Parameter>,
  command: Command,
  context: Context,
): [string, Parameter][] {
  const shown = new Map(parametersOfCommand(command, context).map((parameter) => [parameter.name, parameter]))
  return [...names].flatMap(([name, { name: own }]): [string, Parameter][] => {
    const parameter = shown.get(own)
    return parameter === undefined ? [] : [[name, parameter]]
  })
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

/** Adds the items' own names, by which callers of an imported grammar know them. An exported name keeps its item. */
export function alsoByOwnName<T extends { name: string }>(
  exported: ReadonlyMap<string, T>,
  items: Iterable<T> = exported.values(),
): Map<string, T> {
  return new Map([...Array.from(items, (item): [string, T] => [item.name, item]), ...exported])
}

/** Warns of what a command has that no platform's schema can say. */
export function warnOfUnsaid(command: Command, context: Context, warn: Warn): void {
  const { table, rules } = grammarOf(command)
  const options = table.options.filter((option) => isShown(option, context))
  if (rules.length > 0) warn(command, '"rules" cannot be expressed; invoke still checks them')
  for (const { name, constraints } of parametersOfCommand(command, context)) {
    if ((constraints.pattern ?? constraints.check) === undefined) continue
    warn(command, `the "pattern" or "check" of "${name}" is left out; invoke still checks it`)
  }
  if (options.some(({ entry }) => entry.conflicts?.length || entry.requires?.length)) {
    warn(command, '"conflicts" and "requires" cannot be expressed; invoke still checks them')
  }
  for (const line of options) {
    if (['rest', 'constOption', 'optionValue', 'optionNameValue'].includes(line.action)) {
      warn(command, `the option "${line.key}" stores no value, and is left out`)
    }
  }
}
