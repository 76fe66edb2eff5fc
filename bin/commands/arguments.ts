import type { DispatchAnswer } from '../../schemas/commands.ts'
import type { InputError } from '../../schemas/common.ts'
import { openCatalog } from '../../src/commands/compile.ts'
import { dispatch } from '../../src/commands/dispatch.ts'
import { copyOut } from '../../src/library/copy.ts'
import type { CatalogDefinition } from '../../src/library/wire.ts'
import { type Arguments, GRAMMAR } from './grammar.ts'
import { plainMessage, withSuggestion } from './wording.ts'

function ownCatalog(): CatalogDefinition
function ownCatalog(): object {
  return copyOut(GRAMMAR)
}

/** `--file conf.d/*` gives the option several words. From the first that is left over, each gets a key of its own. */
function withFileKeys(argv: readonly string[], stray: number): string[] {
  let key = ''
  return argv.map((word, index) => {
    if (key !== '--' && word.startsWith('-')) key = word
    const isFurtherFile = index >= stray && word !== key && argv[index - 1] !== '--file' && argv[index - 1] !== '-f'
    return isFurtherFile && /^(?:-f|--file(?:=|$))/.test(key) ? `--file=${word}` : word
  })
}

/** A test checks the grammar as a whole, so only the command that is named has to be compiled here. */
export function readArguments(argv: string[]): Arguments
export function readArguments(argv: string[]): DispatchAnswer {
  const context = { env: { ARGWIRE_URL: process.env.ARGWIRE_URL ?? '' } }
  const catalog = openCatalog(ownCatalog())
  const answer = dispatch(catalog, { argv, context })
  const stray = answer.error?.code === 'wrong-arguments' && argv[0] === 'configure' ? answer.error.index : undefined
  return stray === undefined ? answer : dispatch(catalog, { argv: withFileKeys(argv, stray), context })
}

const PUT_DASHES = 'put -- before the words to read'
const STREAMS: Readonly<Record<string, string>> = {
  dump: 'it writes to standard output, as in: argwire dump > FILE',
  restore: 'it reads standard input, as in: argwire restore < FILE',
}

/** What one word too many was probably meant as. */
function strayHint(
  { command = [], index = 0 }: InputError,
  argv: readonly string[],
  takesWords: boolean,
): string | undefined {
  const text = argv.slice(0, index).findLast((word) => /^--(?:line|script)(?:=|$)/.test(word))
  if (text !== undefined) return `put the whole text of ${text.split('=')[0]} in quotes`
  return takesWords ? PUT_DASHES : STREAMS[command.join(' ')]
}

/** What is wrong with the command's own arguments, in a terminal's words and not in Tcl's. */
export function usageFault(error: InputError, argv: readonly string[]): string {
  const { code, command, usage = '', suggestions = [], name } = error
  const takesWords = usage.includes('[-- ')
  if (code === 'wrong-arguments') {
    const hint = name === undefined ? strayHint(error, argv, takesWords) : undefined
    return `${hint ?? plainMessage(error)}; usage: argwire ${usage}`
  }
  const message = code === 'unknown-command' ? `there is no command "${argv[0]}"` : error.message
  const hint =
    code === 'unknown-option' && takesWords && !argv.includes('--') ? `; if it is the definition's, ${PUT_DASHES}` : ''
  if (suggestions.length > 0) return withSuggestion({ message, suggestions }) + hint.replace('; if', ' If')
  return `${message}${hint}; see ${['argwire', ...(command ?? []), '--help'].join(' ')}`
}
