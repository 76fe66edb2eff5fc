import { compileCatalog } from '../../src/commands/compile.ts'
import { scan } from '../../src/commands/scan.ts'
import { answerEvent } from '../../src/events/event.ts'
import { answering } from '../support/answers.ts'
import * as samples from './samples.ts'

const text = { name: 'text', type: 'string', rest: true }

export const TALLY = {
  prefixes: ['/', '!'],
  botName: 'tallybot',
  commands: [
    { name: 'ping' },
    { name: 'say', operands: [text] },
    { name: 'seek', operands: [{ name: 'by', type: 'int' }] },
    {
      name: 'list',
      table: [{ key: '--to', type: 'mention' }],
      operands: [{ name: 'words', type: 'string', multiple: true }],
    },
    { name: 'at', operands: [{ name: 'when', type: 'datetime' }] },
    {
      name: 'warn',
      operands: [
        { name: 'who', type: 'mention' },
        { ...text, optional: true },
      ],
    },
    { name: 'wait', operands: [{ name: 'time', type: 'duration' }] },
    {
      name: 'pick',
      table: [
        { key: '--secret', type: 'lookup', list: 'drinks', needs: ['staff'] },
        { key: '--also', type: 'lookup', list: 'drinks', multiple: true },
        { key: '--cups', type: 'int', suggestions: ['1', '12', '2'] },
      ],
      operands: [{ name: 'drink', type: 'lookup', list: 'drinks' }],
    },
    { name: 'admin::stock', needs: ['staff'], operands: [{ name: 'drink', type: 'lookup', list: 'drinks' }] },
  ],
}

export function botOf(definition = TALLY) {
  const catalog = compileCatalog(definition)
  return {
    hear: answering((platform, event, more = {}) =>
      answerEvent(catalog, JSON.parse(JSON.stringify({ platform, event, ...more }))),
    ),
    scan: answering((text, more = {}) => scan(catalog, { text, ...more })),
  }
}

/** For each way to say a line: its platform, its event, the text of a reply, and the most bytes or units in that. */
export const WAYS = {
  discord: { event: samples.discordMessage, textOf: (reply) => reply.content, most: 2000 },
  slack: { event: samples.slackMessage, textOf: (reply) => reply.text, most: 4000 },
  telegram: { event: samples.telegramUpdate, textOf: (reply) => reply.text, most: 4096 },
  github: { event: samples.githubComment, textOf: (reply) => reply.body, most: 65_536 },
  matrix: { event: samples.matrixMessage, textOf: (reply) => reply.body, most: 8000 },
  irc: { event: samples.ircLine, textOf: (reply) => reply, most: 400 },
}
