import { Failure } from '../../src/messages/failure.ts'
import { readSettings } from '../settings.ts'
import { GRAMMAR } from './grammar.ts'
import { environment, messageOf, print, STATUS, type Status, stop, tell } from './terminal.ts'

function commandList(): string {
  const width = Math.max(...GRAMMAR.commands.map(({ name }) => name.length))
  const lines = GRAMMAR.commands.map(({ name, summary }) => `  ${name.padEnd(width)}  ${summary}`)
  return `Or: argwire COMMAND …\n\nCommands:\n${lines.join('\n')}`
}

export async function serveCommand(argv: string[]): Promise<Status> {
  const settings = readSettings(argv, environment())
  if (!(settings instanceof Failure)) {
    const { serve } = await import('../serve.ts')
    await serve(settings).catch((error: unknown) => {
      tell(...stop(messageOf(error)).lines)
      // The store may be open already, and would keep the process alive.
      process.exit(STATUS.refused)
    })
  } else if (settings.code === 'help') print(`${settings.message}\n\n${commandList()}`)
  else if (settings.code === 'version') print(settings.message)
  else throw stop(settings.message, STATUS.badUsage)
  return STATUS.done
}
