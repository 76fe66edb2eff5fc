import { hostToAscii } from '../core/hosts.ts'
import { isWellKnownLanguage } from './chat-fences.ts'
import { lexChat } from './chat-lexer.ts'
import { CLOSERS, INVISIBLE_RUN, MARKUP } from './chat-marks.ts'
import { asTyped, type LineSyntax } from './lexed.ts'

const MAY_OPEN = new RegExp(`(?:^|=)[${[...CLOSERS.keys()].join('')}]|[\`<\\p{White_Space}]`, 'u')
const ONE_MARKUP = new RegExp(`^(?:${MARKUP.source})$`)
const EVERY_MARKUP = new RegExp(MARKUP.source, 'g')
const LINK = /^<[a-z]/i
const LONGEST_HOST = 253
const ENTITIES = new Map(Object.entries({ '&amp;': '&', '&lt;': '<', '&gt;': '>' }))
const ENTITY_OF = new Map([...ENTITIES].map(([entity, mark]) => [mark, entity]))

function quoteChat(word: string): string {
  const isPlain = word !== '' && (!MAY_OPEN.test(word) || ONE_MARKUP.test(word)) && !INVISIBLE_RUN.test(word)
  return isPlain ? word : forceQuotes(word)
}

export function forceQuotes(word: string): string {
  return `"${word.replace(/["“”„\\]/g, '\\$&')}"`
}

export const chat: LineSyntax = { isChat: true, split: lexChat, quote: quoteChat, decode: asTyped, encode: asTyped }

/** Whether a label is the address but for its scheme, its letter case, a last slash or punycode. */
function spellsAddress(label: string, address: string): boolean {
  const bare = address.replace(/^(?:https?:\/\/|mailto:|tel:)/i, '')
  const host = /^[^/?#]*/.exec(label)?.[0] ?? ''
  if (bare === label || !host.includes('.') || host.length > LONGEST_HOST) return bare === label
  return [bare, bare.replace(/\/$/, '')].includes(hostToAscii(host) + label.slice(host.length))
}

function addressOf(markup: string): string {
  return LINK.test(markup) ? markup.slice(1, markup.indexOf('|')) : markup
}

/** A link that Slack made of typed text is that text again; any other link is its address. */
function unlink(markup: string): string {
  const address = addressOf(markup)
  const label = markup.slice(address.length + 2, -1)
  return label !== '' && spellsAddress(label, address) ? label : address
}

function decodeLinks(raw: string, textOf: (markup: string) => string): string {
  const text = raw.includes('<') ? raw.replace(EVERY_MARKUP, textOf) : raw
  return text.includes('&') ? text.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES.get(entity) ?? entity) : text
}

function decodeSlack(raw: string): string {
  return decodeLinks(raw, unlink)
}

function encodeSlack(text: string): string {
  return text.replace(/[&<>]/g, (mark) => ENTITY_OF.get(mark) ?? mark)
}

/** Markup as Slack would send it: its own brackets stay, and what is between them is escaped. */
export function slackMarkup(markup: string): string {
  return markup.startsWith('<') ? `<${encodeSlack(markup.slice(1, -1))}>` : slack.quote(markup, false)
}

export const slack: LineSyntax = {
  isChat: true,
  split(line, from, isUnfinished, opensAfterColon) {
    const lexed = lexChat(line, from, isUnfinished, opensAfterColon, isWellKnownLanguage)
    lexed.places.forEach((place, index) => {
      const raw = lexed.words[index] ?? ''
      place.decoded = raw.includes('&lt;') && !ONE_MARKUP.test(raw)
      const word = decodeSlack(raw)
      lexed.words[index] = word
      if (word === raw) return
      if (place.quotedFrom !== undefined) place.quotedFrom = decodeSlack(raw.slice(0, place.quotedFrom)).length
      const link = decodeLinks(raw, addressOf)
      if (link !== word) place.link = link
    })
    return lexed
  },
  quote: (word) => quoteChat(encodeSlack(word)),
  decode: decodeSlack,
  encode: encodeSlack,
}
