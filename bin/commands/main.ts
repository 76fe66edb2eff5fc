import { DefinitionError } from '../../src/library/errors.ts'
import { isCommand } from '../../src/library/is-command.ts'
import { readArguments, usageFault } from './arguments.ts'
import { dispatchCommand } from './dispatch.ts'
import { printPage } from './shell.ts'
import { messageOf, print, STATUS, type Status, Stop, stop, tell } from './terminal.ts'

function showHelp(page: string, isForEval: boolean): Status {
  const text = page.replace(/^Usage: /m, 'Usage: argwire ')
  if (isForEval) return printPage(text)
  print(text)
  return STATUS.done
}

/** Each command but `dispatch`, which must start fastest, is loaded only when it is named. */
async function run(argv: string[], isForEval: boolean): Promise<Status> {
  const [first = '-', ...rest] = argv
  if (first.startsWith('-') || first === 'serve')
    return (await import('./serve.ts')).serveCommand(first === 'serve' ? rest : argv)
  const answer = readArguments(argv)
  if (!answer.ok) {
    const { error } = answer
    if (error.code === 'help') return showHelp(error.message, isForEval)
    throw stop(usageFault(error, argv), STATUS.badUsage)
  }
  const [slip] = answer.warnings ?? []
  if (slip !== undefined) throw stop(slip.message, STATUS.badUsage)
  if (isCommand(answer, 'dispatch')) return dispatchCommand(answer.values)
  if (isCommand(answer, 'check')) return (await import('./check.ts')).checkCommand(answer.values)
  if (isCommand(answer, 'configure')) return (await import('./configure.ts')).configureCommand(answer.values)
  if (isCommand(answer, 'import')) return (await import('./import.ts')).importCommand(answer.values)
  if (isCommand(answer, 'export')) return (await import('./export.ts')).exportCommand(answer.values)
  if (isCommand(answer, 'push')) return (await import('./push.ts')).pushCommand(answer.values)
  if (isCommand(answer, 'dump')) return (await import('./store.ts')).dumpCommand(answer.values)
  if (isCommand(answer, 'restore')) return (await import('./store.ts')).restoreCommand(answer.values)
  if (isCommand(answer, 'help')) return run([answer.values.command ?? 'serve', '--help'], isForEval)
  return run(['serve', ...rest], isForEval)
}

function asStop(error: unknown): Stop {
  if (error instanceof Stop) return error
  if (error instanceof DefinitionError) return stop(error.message)
  // The library refuses a request that the options made.
  if (error instanceof TypeError && 'errors' in error) return stop(messageOf(error), STATUS.badUsage)
  throw error
}

export async function main(argv: string[]): Promise<Status> {
  const own = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv
  // `eval "$(…)"` loses our status, so the output has to end the script.
  const isForEval = own.some((word) => /^--shell(?:=|$)/.test(word))
  try {
    return await run(argv, isForEval)
  } catch (error) {
    if (isForEval && !(error instanceof Stop && error.lines.length === 0))
      print(`exit ${error instanceof Stop ? error.status : STATUS.refused}`)
    const { lines, status } = asStop(error)
    tell(...lines)
    return status
  }
}
