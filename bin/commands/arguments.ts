import type { DispatchAnswer } from '../../schemas/commands.ts'
import type { InputError } from '../../schemas/common.ts'
import { openCatalog } from '../../src/commands/compile.ts'
import { dispatch } from '../../src/commands/dispatch.ts'
import { copyOut } from '../../src/library/copy.ts'
import type { CatalogDefinition } from '../../src/library/wire.ts'
import { type Arguments, GRAMMAR } from './grammar.ts'

function ownCatalog(): CatalogDefinition
function ownCatalog(): object {
  return copyOut(GRAMMAR)
}

/** A test checks the grammar as a whole, so only the command that is named has to be compiled here. */
export function readArguments(argv: string[]): Arguments
export function readArguments(argv: string[]): DispatchAnswer {
  const context = { env: { ARGWIRE_URL: process.env.ARGWIRE_URL ?? '' } }
  return dispatch(openCatalog(ownCatalog()), { argv, context })
}

/** An error's message, with the nearest word that was perhaps meant. */
export function withSuggestion({
  message,
  suggestions: [meant] = [],
}: Pick<InputError, 'message' | 'suggestions'>): string {
  return meant === undefined ? message : `${message}; did you mean ${meant}?`
}

/** What is wrong with the command's own arguments, in a terminal's words and not in Tcl's. */
export function usageFault(error: InputError, argv: readonly string[]): string {
  const { code, command, usage, suggestions = [], index } = error
  if (code === 'wrong-arguments') {
    const isStray = index !== undefined && index < argv.length && usage?.includes('[-- ')
    return `${isStray ? 'put -- before the words to read' : 'wrong number of arguments'}; usage: argwire ${usage}`
  }
  const message = code === 'unknown-command' ? `there is no command "${argv[0]}"` : error.message
  if (suggestions.length > 0) return withSuggestion({ message, suggestions })
  return `${message}; see ${['argwire', ...(command ?? []), '--help'].join(' ')}`
}
