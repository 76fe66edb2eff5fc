import type { EventAnswer, EventRequest, PlatformName } from '../../schemas/events.ts'
import { rejected } from '../commands/answers.ts'
import { Call } from '../commands/call.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { Failure } from '../messages/failure.ts'
import { Context } from '../values/context.ts'
import { discord } from './discord.ts'
import { github } from './github.ts'
import { irc } from './irc.ts'
import { matrix } from './matrix.ts'
import { Payload } from './payload.ts'
import { Bot, type Platform } from './platform.ts'
import { slack } from './slack.ts'
import { telegram } from './telegram.ts'

const PLATFORMS: Readonly<Record<PlatformName, Platform>> = { discord, slack, telegram, github, matrix, irc }

export function answerEvent(catalog: CompiledCatalog, request: EventRequest): EventAnswer {
  const context = new Context(request.context)
  const heard = PLATFORMS[request.platform](new Payload(request.event, 'event'), new Bot(catalog, request, context))
  return heard instanceof Failure ? rejected(heard, new Call(catalog, {}, { context })) : { ok: true, ...heard }
}
