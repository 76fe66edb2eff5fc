import type { InputError } from '../../schemas/common.ts'
import { BOUNDS, SCHEMAS } from '../../schemas/library.ts'
import { importCatalog } from '../../src/import/import.ts'
import { ask } from '../../src/library/door.ts'
import { toAnswer } from '../../src/words/answer.ts'
import { type Document, placed, readDocument } from './document.ts'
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

function pageOf(option: string): { command: string[]; path: string } {
  const [, command, path] = /^([^=]*[^=\s][^=]*)=(.+)$/s.exec(option) ?? []
  if (command === undefined || path === undefined)
    throw stop('--page needs a command and a file, as in --page "git push=push.txt"', STATUS.badUsage)
  return { command: command.trim().split(/\s+/), path }
}

/** The engine names the fields of a request, and the command has files and options in their place. */
async function faultLines({ message, source }: InputError, path: string, document?: Document): Promise<string[]> {
  const [, cause, pointer] = /^(.*) \(at \/source(.*)\)$/s.exec(message) ?? []
  if (document !== undefined && cause !== undefined && pointer !== undefined)
    return placed(document, [{ pointer, message: cause }])
  const text = message
    .replace(/^(?:pages\[\d+\], )?line \d+: /, '')
    .replace(/^pages\[\d+\]/, 'this')
    .replace(/send a "name"$/, 'give one with --name')
    .replace(/send another "name"$/, 'give another with --name')
  return [at(path, source?.line, text)]
}

export async function importCommand({ format, name, file, page = [] }: ValuesOf<'import'>): Promise<Status> {
  if (format !== 'help' && page.length > 0) throw stop('--page is only for the format help', STATUS.badUsage)
  const pages = [{ command: undefined, path: file }, ...page.map(pageOf)]
  const document = format === 'help' || format === 'usage' ? undefined : await readDocument(file)
  const request = {
    format,
    name,
    source: document?.value,
    text: format === 'usage' ? readText(file) : undefined,
    pages: format === 'help' ? pages.map(({ command, path }) => ({ command, text: readText(path) })) : undefined,
  }
  const answer = ask(request, SCHEMAS.ImportCall, (call) => toAnswer(importCatalog(call)), BOUNDS.storedBodyBytes)
  if ('error' in answer)
    throw new Stop(await faultLines(answer.error, pages[answer.error.source?.index ?? 0]?.path ?? file, document))
  warnOfCommands(answer.warnings)
  printJson(answer.catalog)
  return STATUS.done
}
