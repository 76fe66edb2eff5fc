import { PRICES } from '../core/prices.ts'
import { badDefinition } from '../core/refusal.ts'
import { payToCompile, unbilled } from '../core/work.ts'
import { Context } from '../values/context.ts'
import { grantsOf } from '../values/views.ts'
import { Call } from './call.ts'
import { walkLine } from './line.ts'
import type { Command, CompiledCatalog } from './model.ts'
import type { Walk } from './walk.ts'

/** The start of an early week and the end of a late one, so that `today at 17:00` is not refused in the evening. */
const OTHER_TIMES = ['2001-01-01T00:00:00Z', '2090-12-31T23:59:59Z']

/** Walks an example as someone who holds every grant, at a time when it dispatches if there is one. */
function tryExample(line: string, catalog: CompiledCatalog, onRetry?: () => void): Walk {
  const walkAt = (now?: string): Walk =>
    walkLine(line, new Call(catalog, { prefixes: [], explain: true }, { context: new Context({ now }, true) }))
  const present = walkAt()
  if (present.failed === undefined) return present
  for (const now of OTHER_TIMES) {
    onRetry?.()
    const walk = walkAt(now)
    if (walk.failed === undefined) return walk
  }
  return present
}

export function checkExample(line: string, command: Command, catalog: CompiledCatalog): void {
  const pay = (): void => payToCompile(PRICES.compile.example + line.length * PRICES.answerByte)
  pay()
  const walk = tryExample(line, catalog, pay)
  const [fault] = walk.failed?.report.faults ?? []
  const hasPrefix = catalog.definition.prefixes?.some((prefix) => prefix !== '' && line.startsWith(prefix))
  const advice = hasPrefix ? '; write it without the prefix' : ''
  if (fault !== undefined)
    throw badDefinition('', `the example does not dispatch: ${fault.message || fault.code}${advice}`)
  if (!walk.command.lineage.includes(command))
    throw badDefinition('', `the example calls "${walk.command.path.join(' ')}", and not this command`)
}

function grantsUsedBy(walk: Walk | undefined): string[] {
  if (walk === undefined) return []
  const entries = walk.findings.uses?.flatMap(({ option }) => option?.entry ?? []) ?? []
  return [
    ...grantsOf([...entries, ...walk.command.lineage.map((each) => each.definition)]),
    ...grantsUsedBy(walk.inner),
  ]
}

const remembered = new WeakMap<Command, { line: string; needs: string[] }[]>()

/** The examples of a command that show nothing that the caller may not use. */
export function examplesFor(command: Command, { catalog, context }: Call): string[] {
  const { examples } = command.definition
  if (examples === undefined) return []
  const known =
    remembered.get(command) ??
    unbilled(() => examples.map((line) => ({ line, needs: grantsUsedBy(tryExample(line, catalog)) }))).value
  remembered.set(command, known)
  return known.filter(({ needs }) => context.allows(needs)).map(({ line }) => line)
}
