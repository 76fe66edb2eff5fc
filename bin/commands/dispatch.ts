import { SCHEMAS } from '../../schemas/library.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { dispatch } from '../../src/commands/dispatch.ts'
import type { Grammar } from '../../src/commands/model.ts'
import { ask, define } from '../../src/library/door.ts'
import { grammarAt } from '../../src/library/shared-values.ts'
import { contextOf } from './context.ts'
import { compiled, readDefinition } from './document.ts'
import type { ValuesOf } from './grammar.ts'
import { report } from './shell.ts'
import { environment, type Status, tell } from './terminal.ts'

function declaredNames({ table, operands, template }: Grammar): string[] {
  const options = table.options.filter(({ action }) => action !== 'help' && action !== 'version')
  return [...options, ...operands, ...(template?.fields ?? [])].map(({ name }) => name)
}

export async function dispatchCommand(values: ValuesOf<'dispatch'>): Promise<Status> {
  const { file, words = [], line, script, allow, explain } = values
  const context = { env: environment(), ...(await contextOf(values.context)) }
  const document = await readDefinition(file, 'catalog')
  const catalog = await compiled(document, (value) => define(value, SCHEMAS.CatalogDefinition, compileCatalog))
  if (script !== undefined) {
    const { checkScript } = await import('../../src/script/check.ts')
    return report(
      ask({ script, allow, context }, SCHEMAS.ScriptCall, (call) => checkScript(catalog, call)),
      values,
      () => [],
    )
  }
  const input = line === undefined ? { argv: words } : { line }
  const request = { ...input, context, explain, allErrors: values['all-errors'] }
  const answer = ask(request, SCHEMAS.DispatchCall, (call) => dispatch(catalog, call))
  const [first] = words
  const looksLikeLine =
    first === undefined || /\s/.test(first) || catalog.definition.prefixes?.some((each) => first.startsWith(each))
  if (
    !values.shell &&
    line === undefined &&
    looksLikeLine &&
    answer.error?.code.endsWith('-command') &&
    !answer.error.command
  )
    tell('argwire: the first word after -- is the name of a command, with no prefix; for a whole line, use --line')
  return report(answer, values, () => declaredNames(grammarAt(catalog.root, answer.command ?? [])))
}
