import type { DispatchAnswer } from '../../schemas/commands.ts'
import type { InputError } from '../../schemas/common.ts'
import { getOwn } from '../core/json.ts'
import { toError } from '../messages/error.ts'
import type { Failure } from '../messages/failure.ts'
import { ENGLISH } from '../messages/language.ts'
import { helpPage } from '../messages/options.ts'
import { replyTo } from '../messages/reply.ts'
import type { Report } from '../messages/report.ts'
import type { Findings } from '../table/findings.ts'
import type { Rejected } from '../words/answer.ts'
import { rejectionOf } from '../words/answer.ts'
import type { Call } from './call.ts'
import { examplesFor } from './examples.ts'
import { grammarOf } from './grammar.ts'
import { helpFor } from './help-page.ts'
import { forLocale } from './locales.ts'
import type { Command } from './model.ts'
import { usageOf } from './usage.ts'
import type { Walk } from './walk.ts'

/** Where a failure arose, and for whom it is worded. */
export interface Scene {
  call: Call
  command: Command
  typedPrefix?: string
}

function ownReply({ code }: Failure, { catalog, context }: Call): string | undefined {
  const { messages } = catalog.definition
  if (messages === undefined) return undefined
  const tables = [
    ...forLocale(messages, context.locale),
    ...(context.language === ENGLISH ? forLocale(messages, 'en') : []),
  ]
  return tables.map((replies) => getOwn(replies, code)).find((reply) => reply !== undefined)
}

/** A failure or a warning as an answer has it, with the command that it concerns once that is known. */
export function errorIn(fault: Failure, { call, command, typedPrefix }: Scene, isWarning = false): InputError {
  const lead = call.leadOf(typedPrefix)
  const page = fault.code === 'help' ? helpFor(command, call, lead) : undefined
  const failure = page === undefined ? fault : helpPage(page).with(fault.facts)
  const error = toError(failure)
  const isKnown = command.parent !== undefined
  const isAllowed = call.context.allows(command.definition.needs)
  if (isAllowed && grammarOf(command).table.flags.noPrint) error.message = ''
  if (isKnown && !isWarning) error.command = command.path
  if (isKnown && !isWarning && isAllowed) error.usage = usageOf(command, call.context)
  if (!call.isChat) return error
  const isAdvised = error.usage !== undefined && failure.code !== 'forbidden'
  error.display = replyTo(failure, {
    language: call.context.language,
    lead,
    usage: isAdvised ? error.usage : undefined,
    example: isAdvised ? examplesFor(command, call)[0] : undefined,
    suggestsCommands: !isKnown && failure.code.endsWith('-command'),
    template: ownReply(failure, call),
    command: command.path.join(' '),
  })
  return error
}

export function rejected(failure: Failure, call: Call, command = call.catalog.root): Rejected {
  return { ok: false, error: errorIn(failure, { call, command }) }
}

export function accepted(scene: Scene, findings: Findings, report: Report): DispatchAnswer {
  const { command } = scene
  const { values } = findings
  const answer: DispatchAnswer = {
    ok: true,
    command: command.path,
    values: values.toObject(grammarOf(command).defaults),
    specified: values.specified,
  }
  const { data } = command.definition
  const { warnings } = report
  if (data !== undefined) answer.data = data
  if (warnings !== undefined) answer.warnings = warnings.map((warning) => errorIn(warning, scene, true))
  return answer
}

/** What a walk found, in words for the caller of `outermost`. */
export function answerOf(walk: Walk, outermost: Scene = walk): DispatchAnswer {
  const { call, typedPrefix } = outermost
  const { failed } = walk
  const rejection =
    failed && rejectionOf(failed.report, (fault) => errorIn(fault, { call, typedPrefix, command: failed.command }))
  if (rejection !== undefined) return rejection
  const answer = accepted(
    walk === outermost ? walk : { call, typedPrefix, command: walk.command },
    walk.findings,
    walk.report,
  )
  walk.findings.addExtras(answer, walk.input, call.request.explain)
  if (walk.inner !== undefined) answer.inner = answerOf(walk.inner, outermost)
  return answer
}
