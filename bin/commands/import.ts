import type { HelpPage } from '../../schemas/import.ts'
import { BOUNDS, SCHEMAS } from '../../schemas/library.ts'
import { importCatalog } from '../../src/import/import.ts'
import { ask } from '../../src/library/door.ts'
import { toAnswer } from '../../src/words/answer.ts'
import { readDocument } from './document.ts'
import type { ValuesOf } from './grammar.ts'
import { at, readText } from './input.ts'
import { printJson, STATUS, type Status, Stop, stop, tell } from './terminal.ts'

function warnOfCommands(warnings: readonly { command: string[]; message: string }[]): void {
  tell(
    ...warnings.map(
      ({ command, message }) => `warning: ${command.length > 0 ? `${command.join(' ')}: ` : ''}${message}`,
    ),
  )
}

function pageOf(option: string): HelpPage {
  const [, command, path] = /^([^=]*[^=\s][^=]*)=(.+)$/s.exec(option) ?? []
  if (command === undefined || path === undefined)
    throw stop('--page needs a command and a file, as in --page "git push=push.txt"', STATUS.badUsage)
  return { command: command.trim().split(/\s+/), text: readText(path) }
}

async function grammarOf({ format, file, page = [] }: ValuesOf<'import'>): Promise<object> {
  if (format === 'help') return { pages: [{ text: readText(file) }, ...page.map(pageOf)] }
  if (page.length > 0) throw stop('--page is only for the format help', STATUS.badUsage)
  return format === 'usage' ? { text: readText(file) } : { source: (await readDocument(file)).value }
}

export async function importCommand(values: ValuesOf<'import'>): Promise<Status> {
  const { format, name, file } = values
  const request = { format, name, ...(await grammarOf(values)) }
  const answer = ask(request, SCHEMAS.ImportCall, (call) => toAnswer(importCatalog(call)), BOUNDS.storedBodyBytes)
  if ('error' in answer) throw new Stop([at(file, answer.error.source?.line, answer.error.message)])
  warnOfCommands(answer.warnings)
  printJson(answer.catalog)
  return STATUS.done
}
