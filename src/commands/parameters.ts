import type { Json } from '../../schemas/common.ts'
import { sameJson } from '../core/json.ts'
import { KeywordIndex } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { unknownName } from '../messages/commands.ts'
import type { Failure } from '../messages/failure.ts'
import { parameterOf } from '../table/by-name.ts'
import { isShown, namesOf } from '../table/keys.ts'
import type { Option } from '../table/model.ts'
import type { Context } from '../values/context.ts'
import type { Parameter } from '../values/parameter.ts'
import { Views } from '../values/views.ts'
import { grammarOf } from './grammar.ts'
import type { Command } from './model.ts'
import { grantsIn } from './usage.ts'

/** Every name that a command's `values` may have, with the options that store under it. */
export interface NamedValue {
  name: string
  /** The operand or the keyword of a template that has the name, if any. */
  own: Parameter | undefined
  options: readonly Option[]
}

const indexOf = derived((command: Command) => {
  const { operands, template, table } = grammarOf(command)
  const options = namesOf(table)
  const byName = new Map<string, NamedValue>()
  for (const own of template?.fields ?? operands)
    byName.set(own.name, { name: own.name, own, options: options.get(own.name) ?? [] })
  for (const [name, sharing] of options)
    if (!byName.has(name)) byName.set(name, { name, own: undefined, options: sharing })
  return byName
})

/** What some of the options of a name can give it, together with its operand. */
export function parameterFor({ name, own }: NamedValue, options: readonly Option[]): Parameter | undefined {
  const shared = parameterOf(name, options)
  if (own === undefined || shared === undefined) return own ?? shared
  return { ...own, shape: { kind: 'either', shapes: [own.shape, shared.shape] } }
}

const viewsOf = derived(
  (command: Command) =>
    new Views(grantsIn(command), false, (context) => {
      const index = new KeywordIndex<Parameter>()
      const list = [...indexOf(command).values()].flatMap(
        (named) =>
          parameterFor(
            named,
            named.options.filter((option) => isShown(option, context)),
          ) ?? [],
      )
      for (const parameter of list) index.add(parameter.name, parameter)
      return { list, index }
    }),
)

/** The values that the caller may see a command take: operands first, then the options of every level. */
export function parametersOfCommand(command: Command, context: Context): readonly Parameter[] {
  return viewsOf(command).of(context).list
}

export function unknownNameIn(command: Command, name: string, context: Context): Failure {
  const suggestions = viewsOf(command).of(context).index.nearMisses(name)
  return unknownName({ command: command.path, name, word: name, suggestions })
}

/** Undefined if the command has no such name. A template's keywords match in any letter case. */
export function valueNamed(command: Command, name: string): NamedValue | undefined {
  const index = indexOf(command)
  return index.get(name) ?? index.get(grammarOf(command).template?.keywords.exact(name.toLowerCase())?.name ?? name)
}

export function allowedOf(options: readonly Option[], context: Context): Option[] {
  return options.filter((option) => context.allows(option.entry.needs))
}

/**
 * The names among some values that have to be given for a command to end with them all. The others hold only their
 * defaults. A variable would beat a default, so with one set even that has to be given.
 */
export function namesToGive(command: Command, given: ReadonlyMap<string, Json>, context: Context): Set<string> {
  const { defaults } = grammarOf(command)
  const isSet = (variable: string | undefined): boolean => variable !== undefined && Boolean(context.variable(variable))
  const names = new Set<string>()
  for (const [name, value] of given) {
    const named = valueNamed(command, name)
    const isForced =
      named?.options.some(({ entry }) => entry.required || isSet(entry.env)) || isSet(named?.own?.variable)
    if (isForced || !sameJson(value, defaults.get(name))) names.add(name)
  }
  // A set is iterated up to what is added meanwhile, so this follows `requires` to its end.
  for (const name of names) {
    for (const { entry } of valueNamed(command, name)?.options ?? []) {
      for (const needed of entry.requires ?? []) if (given.has(needed)) names.add(needed)
    }
  }
  return names
}
