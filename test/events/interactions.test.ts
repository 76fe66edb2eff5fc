import { expect, test } from 'vitest'
import { botOf } from './bot.ts'
import { discordCommand, discordMessage, discordUser, REPLIES } from './samples.ts'

const { hear } = botOf()
const drinks = ['green tea', 'coffee', 'cocoa', 'c'.repeat(101)]
const context = { lists: { drinks } }
const kim = discordUser('22', 'kim')
const resolved = { users: { 22: kim }, roles: { 33: { name: 'staff' } }, channels: { 44: { name: 'tea' } } }

function command(name, ...options) {
  return discordCommand({ name, resolved, options: options.map(([type, name, value]) => ({ type, name, value })) })
}

test.each([
  ['/warn <@22> too  loud', command('warn', [6, 'who', '22'], [3, 'text', 'too  loud'])],
  ['/warn <@22>', command('warn', [3, 'who', '<@22> '])],
  ['/warn <@22>', command('warn', [9, 'who', '22'])],
  ['/warn @everyone', command('warn', [8, 'who', '600'])],
  ['/list --to <@22> a "b c"', command('list', [3, 'words', 'a "b c"'], [6, 'to', '22'])],
  ['/wait 1 hour and 30 minutes', command('wait', [3, 'time', '1 hour and 30 minutes'])],
  ['/at tomorrow at 9', command('at', [3, 'when', 'tomorrow at 9'])],
  ['/pick Green Tea --cups 2', command('pick', [3, 'drink', 'Green Tea'], [4, 'cups', 2])],
])('%s has the same values as a slash command', (line, interaction) => {
  const [typed] = hear('discord', discordMessage(line, { mentions: [kim] }), { context }).results
  expect(typed.ok).toBe(true)
  expect(hear('discord', interaction, { context }).results[0].values).toEqual(typed.values)
})

test.each([
  [6, '22', { kind: 'user', id: '22', label: 'kim' }],
  [9, '33', { kind: 'role', id: '33', label: 'staff' }],
  [7, '44', { kind: 'channel', id: '44', label: 'tea' }],
  [6, '55', { kind: 'user', id: '55' }],
])('an option of type %i is a mention', (type, id, who) => {
  expect(hear('discord', command('warn', [type, 'who', id])).results[0].values).toEqual({ who })
})

function completing(name, option, value, more = {}, type = 3) {
  const event = { ...discordCommand({ name, options: [{ type, name: option, value, focused: true }] }), type: 4 }
  return hear('discord', event, { context: { ...context, ...more } }).reply
}
const offered = (...request) => completing(...request).data.choices.map(({ value }) => value)

test('autocomplete offers what Discord can show', () => {
  expect(completing('pick', 'drink', 'GR')).toEqual(REPLIES.discordChoices)
  expect(offered('pick', 'drink', 'c')).toEqual(['coffee', 'cocoa'])
  expect(offered('pick', 'also', 'cocoa g')).toEqual(['cocoa "green tea"'])
  expect(offered('pick', 'cups', '1', {}, 4)).toEqual([1, 12])
  expect(offered('pick', 'drink', '', { lists: { drinks: [...Array(40).keys()].map(String) } })).toHaveLength(25)
})

test.each([
  ['pick', 'secret'],
  ['admin-stock', 'drink'],
])('autocomplete of %s %s is only for those who may use it', (name, option) => {
  expect(offered(name, option, 'g')).toEqual([])
  expect(offered(name, option, 'g', { grants: ['staff'] })).toEqual(['green tea'])
})

test('a reply shows nothing that the person may not use', () => {
  const replies = [command('pick'), command('pick', [3, 'secre', 'x']), command('admin::stoc'), command('admin-stock')]
  const said = replies.map((event) => hear('discord', event, { context }).reply.data.content)
  expect(said.join()).not.toMatch(/secret|stock/)
})
