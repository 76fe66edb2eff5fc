import { basename } from 'node:path'
import { SCHEMAS } from '../../schemas/library.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { exportCatalog } from '../../src/commands/export/export.ts'
import { grammarOf } from '../../src/commands/grammar.ts'
import type { Command, CompiledCatalog } from '../../src/commands/model.ts'
import { prepareConfig } from '../../src/config/configure.ts'
import { exportConfig } from '../../src/config/export.ts'
import { ask, define } from '../../src/library/door.ts'
import { toAnswer } from '../../src/words/answer.ts'
import { bashScript, zshScript } from './completion/bourne.ts'
import { fishScript } from './completion/fish.ts'
import { rulesFor } from './completion/rules.ts'
import { contextOf } from './context.ts'
import { compiled, type Document, kindOf, readDocument } from './document.ts'
import { CATALOG_FORMATS, CONFIG_FORMATS, SHELLS, type ValuesOf } from './grammar.ts'
import { STANDARD_INPUT } from './input.ts'
import { print, printJson, STATUS, type Status, stop } from './terminal.ts'

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript }
const PROGRAM_NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.+-]*$/u

function isOneOf<Word extends string>(word: string, words: readonly Word[]): word is Word {
  return words.some((each) => each === word)
}

/** A catalog either has its program as its only top command, as an imported one does, or lists the program's commands. */
function programOf({ root }: CompiledCatalog, { name, file }: ValuesOf<'export'>): [string, Command] {
  const tops = grammarOf(root).subcommands?.list ?? []
  const top = name === undefined && tops.length === 1 ? tops[0] : tops.find((each) => each.name === name)
  const stem = file === STANDARD_INPUT ? '' : basename(file).replace(/(?:[-_.]catalog)?\.\w+$/, '')
  const program = top?.name ?? name ?? stem
  if (!PROGRAM_NAME.test(program))
    throw stop('give the program to complete with --name, in letters, digits and "_.+-"', STATUS.badUsage)
  return [program, top ?? root]
}

async function exportOfCatalog(document: Document, values: ValuesOf<'export'>): Promise<Status> {
  const { format } = values
  const catalog = await compiled(document, (value) => define(value, SCHEMAS.CatalogDefinition, compileCatalog))
  if (isOneOf(format, SHELLS)) {
    const [program, command] = programOf(catalog, values)
    print(SCRIPTS[format](program, rulesFor(command)))
    return STATUS.done
  }
  const answer = ask({ format, context: await contextOf(values.context) }, SCHEMAS.ExportCall, (call) =>
    exportCatalog(catalog, call),
  )
  printJson(answer)
  return answer.ok ? STATUS.done : STATUS.refused
}

async function exportOfConfig(document: Document, { format }: ValuesOf<'export'>): Promise<Status> {
  const { definition } = await compiled(document, (value) => define(value, SCHEMAS.ConfigDefinition, prepareConfig))
  const answer = ask({ format }, SCHEMAS.ConfigExportCall, (call) => toAnswer(exportConfig({ ...definition, ...call })))
  if ('error' in answer) throw stop(answer.error.message)
  if (answer.text === undefined) printJson(answer.schema)
  else print(answer.text)
  return STATUS.done
}

export async function exportCommand(values: ValuesOf<'export'>): Promise<Status> {
  const { format, file, name } = values
  if (name !== undefined && !isOneOf(format, SHELLS))
    throw stop('--name is only for completion scripts', STATUS.badUsage)
  const document = await readDocument(file)
  const kind = kindOf(document)
  const formats = kind === 'config' ? CONFIG_FORMATS : [...CATALOG_FORMATS, ...SHELLS]
  if (!isOneOf(format, formats))
    throw stop(`a ${kind} has no format ${format}; it has ${formats.join(', ')}`, STATUS.badUsage)
  if (values.context !== undefined && (kind === 'config' || isOneOf(format, SHELLS)))
    throw stop(`--context is only for a catalog in the formats ${CATALOG_FORMATS.join(', ')}`, STATUS.badUsage)
  return (kind === 'config' ? exportOfConfig : exportOfCatalog)(document, values)
}
