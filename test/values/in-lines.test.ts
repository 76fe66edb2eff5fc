import fc from 'fast-check'
import { expect, test } from 'vitest'
import { convert } from '../../src/values/convert.ts'
import { answering } from '../support/answers.ts'
import { awkwardText, declarationOf, SYNTAXES, suitsPrograms, TEXT_BY_TYPE } from '../support/arbitraries.ts'
import { verbsOf } from '../support/commands.ts'

const members = [
  { names: ['Ada Stone'], value: { id: 1 } },
  { names: ['Ada'], value: 'U2' },
  'Ada Stone Jr',
  'R&D',
  '#ops',
]
const lookup = declarationOf('lookup')
const names = fc.constantFrom('ada stone', 'ADA', 'Ada Stone Jr', 'r&d', 'ops')

const sample = (declaration, text) => fc.record({ declaration: fc.constant(declaration), text })
const samples = fc.oneof(
  ...['duration', 'datetime', 'union', 'match', 'emoji', 'mention', 'size', 'object'].map((type) =>
    sample(declarationOf(type), TEXT_BY_TYPE[type]),
  ),
  sample(lookup, names),
  sample(
    { type: 'union', of: [{ type: 'mention' }, lookup, { type: 'emoji' }] },
    fc.oneof(names, TEXT_BY_TYPE.mention),
  ),
  sample({ type: 'mention' }, fc.constantFrom('@a:b.example', '@a[bot]', '##a', '@a/b')),
  sample({ type: 'list', separator: ',', items: { type: 'duration' } }, fc.constant('1h, 30m')),
  sample(
    { type: 'dict', separator: ';' },
    awkwardText.map((text) => `a=${text}`),
  ),
)
/** Text that could be taken for more of the value before it. */
const following = fc.oneof(
  awkwardText,
  fc.constantFrom('30s more', 'Stone', 'Jr is here', 'minutes', 'and a half', 'at 9', 'UTC'),
)
const contexts = fc.record({
  now: fc.constant('2026-03-10T12:00:00Z'),
  lists: fc.constant({ members }),
  locale: fc.constantFrom('en', 'de', 'ja'),
  timeZone: fc.constantFrom('UTC', 'Asia/Kolkata', 'America/St_Johns'),
})

test.each(SYNTAXES)('in %s, a value is rendered so that it comes back, and takes nothing of what follows', (syntax) => {
  fc.assert(
    fc.property(samples, following, contexts, ({ declaration, text }, rest, context) => {
      const { ok, value } = answering(convert)({ ...declaration, text, context })
      // A real program is given a name exactly, and a mention takes `#ops` for its own.
      fc.pre(ok && (syntax !== 'shell' || (suitsPrograms([value, rest]) && value.value !== '#ops')))
      const operands = [
        { name: 'value', ...declaration },
        { name: 'rest', type: 'string', rest: true },
      ]
      const { render, dispatch, invoke } = verbsOf({ syntax, commands: [{ name: 'a', operands }] })
      const call = { command: ['a'], values: { value, rest }, context }
      const { line, error } = render(call)
      expect(error).toBeUndefined()
      expect(dispatch({ line, context }).values).toEqual(call.values)
      expect(invoke(call).values).toEqual(call.values)
    }),
    { numRuns: 300 },
  )
})
