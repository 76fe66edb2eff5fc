import type { Json } from '../../schemas/common.ts'
import type { Actor, EventRequest, EventResult } from '../../schemas/events.ts'
import { answerOf } from '../commands/answers.ts'
import { Call, type CallRequest } from '../commands/call.ts'
import { walkLine } from '../commands/line.ts'
import type { CompiledCatalog } from '../commands/model.ts'
import { commandsIn, missAtTop } from '../commands/scan.ts'
import type { Walk } from '../commands/walk.ts'
import { Refusal } from '../core/refusal.ts'
import { matchEnd } from '../core/sticky.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { Context } from '../values/context.ts'
import { chat } from '../words/chat.ts'
import { skipChatSpaces } from '../words/chat-marks.ts'
import type { LineSyntax } from '../words/lexed.ts'
import type { Payload } from './payload.ts'
import { complaintOf } from './reply.ts'

export interface Heard {
  results: EventResult[]
  actor?: Actor
  reply?: Json
}

/** One platform: it reads its event, and hands what a person said to the bot. */
export type Platform = (event: Payload, bot: Bot) => Outcome<Heard>

/** What every event that a person caused has. */
export interface Occasion {
  actor: Actor
  /** In milliseconds since 1970. */
  time?: number
  locale?: string
  /** See `Context`. */
  isRoomEveryone?: boolean
  /** Puts a complaint in the platform's reply. */
  wrap(complaint: string): Json
}

export interface Message extends Occasion {
  text: string
  /** The default is `chat`. */
  syntax?: LineSyntax
  isDirect?: boolean
  /** The ways in which it may mention the bot. */
  mentions?: readonly string[]
  /** In place of the bot's own. */
  prefixes?: readonly string[]
}

/** For bots, edits and other kinds of event. */
export function nothing(): Heard {
  return { results: [] }
}

export function heard({ actor, wrap }: Occasion, results: EventResult[]): Heard {
  const complaint = complaintOf(results)
  return complaint === undefined ? { results, actor } : { results, actor, reply: wrap(complaint) }
}

/** The platform decides the syntax, which may be that of one message alone. */
class EventCall extends Call {
  constructor(
    catalog: CompiledCatalog,
    request: CallRequest,
    context: Context,
    override readonly syntax: LineSyntax,
    override readonly prefixes: readonly string[],
  ) {
    super(catalog, request, { context })
  }
}

/** `@bot` is not the start of `@bot-2`. */
const AFTER_MENTION = /[,:]?(?=\s|$)|(?<=>)/y

/** The end of a mention with which a line starts; undefined if it has none. */
function endOfMention(text: string, from: number, mentions: readonly string[]): number | undefined {
  const start = skipChatSpaces(text, from)
  for (const mention of mentions) {
    if (text.slice(start, start + mention.length).toLowerCase() !== mention.toLowerCase()) continue
    const end = matchEnd(AFTER_MENTION, text, start + mention.length)
    if (end >= 0) return end
  }
  return undefined
}

/** A catalog as it listens to one event. */
export class Bot {
  /** Its `botName`, without an `@`. */
  readonly name: string | undefined
  readonly prefixes: readonly string[]
  private readonly fields: CallRequest

  constructor(
    readonly catalog: CompiledCatalog,
    private readonly request: EventRequest,
    private readonly context: Context,
  ) {
    const { namespace, allErrors, explain } = request
    this.name = catalog.definition.botName?.replace(/^@/, '') || undefined
    this.prefixes = request.prefixes ?? catalog.definition.prefixes ?? []
    this.fields = { syntax: 'chat', namespace, allErrors, explain }
  }

  isNamed(name: string | undefined): boolean {
    return name !== undefined && name.toLowerCase() === this.name?.toLowerCase()
  }

  /** Its name between two texts, if it has one. */
  mentionedAs(before: string, after = ''): string[] {
    return this.name === undefined ? [] : [before + this.name + after]
  }

  callFor(occasion: Occasion, prefixes: readonly string[], syntax = chat): Call {
    const context = this.contextOf(occasion)
    context.isRoomEveryone = occasion.isRoomEveryone === true
    return new EventCall(this.catalog, this.fields, context, syntax, prefixes)
  }

  /** A message is one command, or talk. */
  hearMessage(message: Message): Heard {
    const { text, syntax, isDirect, mentions = [], prefixes = this.prefixes } = message
    const mentionEnd = endOfMention(text, 0, mentions)
    const isAddressed = isDirect === true || mentionEnd !== undefined
    const call = this.callFor(message, isAddressed ? [...prefixes, ''] : prefixes, syntax)
    const walk = walkLine(text, call, mentionEnd)
    const miss = missAtTop(walk)?.code
    // Where a bot needs no prefix, all that is said in a room would be an unknown command.
    const isOverheard = !isAddressed && !walk.typedPrefix && this.request.prefixes === undefined
    const isTalk = miss === 'not-a-command' || (isOverheard && miss?.endsWith('-command'))
    return heard(message, isTalk ? [] : [answerOf(walk)])
  }

  /** A comment is Markdown, with a command on any of its lines. */
  hearComment(comment: Message): Outcome<Heard> {
    const call = this.callFor(comment, this.prefixes)
    const addressed = this.callFor(comment, [...this.prefixes, ''])
    const read = (text: string, from: number): Walk => {
      const mentionEnd = endOfMention(text, from, comment.mentions ?? [])
      return walkLine(text, mentionEnd === undefined ? call : addressed, mentionEnd ?? from)
    }
    const results = commandsIn(comment.text, call, read)
    return results instanceof Failure ? results : heard(comment, results)
  }

  /** What the caller says beats what the event says. */
  private contextOf({ time, locale }: Occasion): Context {
    const { fields } = this.context
    if (time === undefined && locale === undefined) return this.context
    try {
      return new Context({ ...fields, locale: fields.locale ?? locale }, false, time)
    } catch (error) {
      // A person's client may name any language, and their command should still be heard.
      if (error instanceof Refusal) return new Context(fields, false, time)
      throw error
    }
  }
}
