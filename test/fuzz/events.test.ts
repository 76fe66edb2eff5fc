import { Ajv } from 'ajv'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Refusal } from '../../src/core/refusal.ts'
import { botOf, WAYS } from '../events/bot.ts'
import { discordCommand, matrixMessage, slackCommand, telegramUpdate, twitchLine } from '../events/samples.ts'
import { verbsOf } from '../support/commands.ts'
import { SCALE } from '../support/seed.ts'
import { trees } from '../support/trees.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const { hear, scan } = botOf()
const corpus = corpusOf('events')
const STARTS = ['', '!list ', '!seek ', '/warn ', '@tallybot say ', '!pick ']
const line = () => pick(STARTS) + mutated(pick(corpus), corpus)
const user = { id: 22, first_name: 'Kim' }

function entities(text) {
  return Array.from({ length: below(4) }, () => {
    const offset = below(text.length + 1)
    return { type: pick(['code', 'pre', 'text_mention']), offset, length: below(text.length - offset + 1), user }
  })
}

function interaction(value) {
  const option = { type: 3 + below(8), name: pick(['drink', 'also', 'who', 'words']), value, focused: true }
  return {
    ...discordCommand({ name: pick(['pick', 'warn', 'list']), options: [option], resolved: {} }),
    type: pick([2, 4]),
  }
}

/** Beside plain messages. */
const OTHER_EVENTS = {
  discord: interaction,
  slack: (text) => slackCommand(pick(['/list', '/tallybot', text]), text),
  telegram: (text) => telegramUpdate(text, { entities: entities(text) }),
  github: (text) => WAYS.github.event(`${line()}\n${text}`),
  matrix: (text) =>
    matrixMessage(text, { formatted_body: text.replace(/ (\S+)/, ' <a href="https://matrix.to/#/@kim:x">$1</a>') }),
  irc: (text) => mutated(twitchLine(text, 'reply-parent-user-login=kim;'), corpus),
}

/** Puts another value in one place of an event. */
function damaged(value) {
  if (typeof value !== 'object' || value === null || below(5) === 0)
    return pick([null, undefined, -1, 1e300, true, [], [{}], {}, line()])
  const key = pick(Object.keys(value))
  return Object.assign(structuredClone(value), { [key]: damaged(value[key]) })
}

test.each(Object.entries(WAYS))('any event of %s gets an answer that fits, or a pointer', async (platform, way) => {
  let replies = 0
  for (let count = 0; count < 3000 * SCALE; count++) {
    const sound = pick([way.event, OTHER_EVENTS[platform]])(line())
    const event = below(3) === 0 ? damaged(sound) : sound
    await attempt([platform, event], () => {
      try {
        const { reply } = hear(platform, event, { context: { lists: { drinks: ['tea'] } } })
        if (reply === undefined || reply.type === 1 || reply.type === 8) return
        const text = way.textOf(reply.data ?? reply)
        expect(platform === 'irc' ? Buffer.byteLength(text) : text.length).toBeLessThanOrEqual(way.most)
        expect(platform === 'irc' ? text.replace(/^\S+ \S+/, '') : text).not.toMatch(
          platform === 'irc' ? /[@\r\n\0]/ : /@|</,
        )
        replies++
      } catch (error) {
        if (!(error instanceof Refusal && error.faults[0].pointer.startsWith('/event'))) throw error
      }
    })
  }
  expect(replies).toBeGreaterThan(100)
})

const PIECES = ['```', '~~~', '<!--', '-->', '`', '> ', '- ', '    ', '<pre>', '', '/say ```', '😀', '[a]: b "']

test('a scan gives lines in order, with spans in the text, and finds nothing in a fence', async () => {
  let found = 0
  for (let count = 0; count < 5000 * SCALE; count++) {
    const lines = Array.from({ length: below(8) }, () => pick([pick(PIECES), line(), line() + pick(PIECES)]))
    const text = lines.join(pick(['\n', '\r\n'])).slice(0, 20_000)
    await attempt(text, () => {
      const { results = [] } = scan(text)
      const all = text.split(/\r\n?|\n/)
      results.forEach(({ line, error }, place) => {
        expect(line).toBeGreaterThan(results[place - 1]?.line ?? 0)
        expect(all[line - 1]).toMatch(/^[\s\u0085]*[/!／！]/)
        expect(error?.span?.end ?? 0).toBeLessThanOrEqual([...text].length)
      })
      found += results.length
      const fence = '~'.repeat(text.includes('~~~~') ? 20_001 : 4)
      expect(scan(`${fence}\n${text}\n${fence}`).results ?? []).toEqual([])
    })
  }
  expect(found).toBeGreaterThan(1000)
})

test('on any tree, values fit their JSON Schema, and defaults that of their tool', () => {
  const ajv = new Ajv({ strict: false, validateFormats: false })
  const check = ({ catalog, lines }) => {
    const { dispatch, exportCatalog } = verbsOf(catalog)
    const schemas = exportCatalog({ format: 'jsonSchema' }).definitions
    for (const format of ['discord', 'slack', 'telegram']) expect(exportCatalog({ format }).ok).toBe(true)
    for (const { inputSchema } of exportCatalog({ format: 'mcp' }).definitions) {
      const withDefaults = Object.values(inputSchema.properties).filter((each) => 'default' in each)
      expect(withDefaults.filter((each) => !ajv.validate(each, each.default))).toEqual([])
    }
    for (const { command, values } of lines.map(({ line }) => dispatch({ line, context: { grants: ['admin'] } }))) {
      const schema = schemas.find(({ title }) => title === command?.join(' '))
      if (schema !== undefined) expect(ajv.validate(schema, values), JSON.stringify([values, schema])).toBe(true)
    }
  }
  fc.assert(fc.property(trees, check), { numRuns: 300 * SCALE })
})
