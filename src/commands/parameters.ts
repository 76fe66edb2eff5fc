import { KeywordIndex } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import { unknownName } from '../messages/commands.ts'
import type { Outcome } from '../messages/failure.ts'
import { parametersOf } from '../table/by-name.ts'
import type { Parameter } from '../values/parameter.ts'
import type { Command } from './model.ts'

/** Every value that a command takes by name: operands first, then options. */
export const parametersOfCommand = derived(({ grammar }: Command): readonly Parameter[] => {
  if (grammar.kind === 'group') return []
  return grammar.kind === 'template' ? grammar.template.groups : [...grammar.operands, ...parametersOf(grammar.table)]
})

const indexOf = derived((command: Command) => {
  const index = new KeywordIndex<Parameter>()
  for (const parameter of parametersOfCommand(command)) index.add(parameter.name, parameter)
  return index
})

export function parameterNamed(command: Command, name: string): Outcome<Parameter> {
  const { grammar } = command
  const index = indexOf(command)
  const found =
    index.exact(name) ?? (grammar.kind === 'template' ? grammar.template.keywords.exact(name.toLowerCase()) : undefined)
  if (found !== undefined) return found
  return unknownName({ command: command.path, name, word: name, suggestions: index.nearMisses(name) })
}
