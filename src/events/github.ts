import { nothing, type Platform } from './platform.ts'
import { fitted, withoutMarkdown } from './reply.ts'

const LONGEST_BODY = 65_536

/** A bot may post as a user. All of a reply is a quotation, in which no bot finds a command. */
function quoted(text: string): string {
  return withoutMarkdown(text).replace(/\r\n?/g, '\n').replace(/^/gm, '> ')
}

/** A payload does not name its kind, so every new comment counts: on an issue, a review, a commit or a discussion. */
export const github: Platform = (event, bot) => {
  const comment = event.maybe('comment')
  if (comment === undefined || event.at('action').text() !== 'created') return nothing()
  const text = comment.at('body').text()
  const user = comment.maybe('user') ?? event.maybe('sender') ?? comment.at('user')
  const name = user.at('login').text()
  if (user.maybe('type')?.text() === 'Bot' || name.endsWith('[bot]') || bot.isNamed(name)) return nothing()
  return bot.hearComment({
    actor: { id: String(user.at('id').integer()), name },
    text,
    time: comment.maybe('created_at')?.time(),
    mentions: [...bot.mentionedAs('@'), ...bot.mentionedAs('@', '[bot]')],
    wrap: (complaint) => ({ body: fitted(complaint, LONGEST_BODY, quoted) }),
  })
}
