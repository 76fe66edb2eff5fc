import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { readFile } from '../../src/config/files/read.ts'
import { answering } from '../support/answers.ts'
import { SAMPLE_FILES } from '../support/files.ts'
import { RANDOM_FILES, RANDOM_YAML } from '../support/random-files.ts'
import { SCALE, sample } from '../support/seed.ts'
import { attempt, corpusOf, mutated, pick } from './support.ts'

const run = answering(answerRequest)
const spelt = corpusOf('config')
const seeds = {
  ...Object.fromEntries(['ini', 'dotenv'].map((format) => [format, [SAMPLE_FILES[format], ...spelt]])),
  json: [SAMPLE_FILES.json, '{"a": {"b": [1, null]}, "x": "$V", "x": 2}'],
  jsonc: [SAMPLE_FILES.json, '{"a": {"b": [1, {"a": 2},], /* c */ "a.b": "$A"}}'],
  ...Object.fromEntries(
    Object.entries({ ...RANDOM_FILES, yaml: RANDOM_YAML }).map(([format, files]) => [format, sample(files, 300)]),
  ),
}

const server = { type: 'object', fields: { a: { type: 'int' }, b: { type: 'dict' } } }
const DECLARATIONS = [
  { type: 'string' },
  { type: 'boolean' },
  { type: 'int', nullOk: true },
  { type: 'list' },
  { type: 'list', separator: ',', items: { type: 'int' } },
  { type: 'dict', merge: true },
  { type: 'dict', merge: true, items: server },
  server,
]
const NAMES = ['a', 'b', 'x', 'a.b', 'n0', 'db', 'main', 'main.a', 'Unit.Description', '__proto__']

test.each(Object.entries(seeds))('%s files are read, and give a record that reads back', async (format, corpus) => {
  let accepted = 0
  for (let count = 0; count < 1500 * SCALE; count++) {
    const files = [0, 1].map(() => ({ format, text: mutated(pick(corpus), corpus), expand: pick([false, true]) }))
    const specs = NAMES.map((name) => ({
      name,
      keyless: true,
      secret: pick([false, false, true]),
      ...pick(DECLARATIONS),
    }))
    const request = {
      specs,
      envPrefix: '',
      files: files.slice(pick([0, 1])),
      env: { V: 'v' },
      explain: true,
      allErrors: true,
    }
    await attempt(request, () => {
      const { text } = files[1]
      const { error } = answering(readFile)(Buffer.from(text), { format })
      expect(error?.source.line ?? 1).toBeLessThanOrEqual(text.split(/\r|\n/).length)
      const { ok, values, record } = run(request)
      if (ok) expect(run({ specs, record }).values).toEqual(values)
      accepted += Number(ok)
    })
  }
  expect(accepted).toBeGreaterThan(5)
})

test('expansion gives back what doubled dollar signs protect, and reads no variable twice', async () => {
  const corpus = spelt.filter((text) => text.includes('$'))
  const expanded = (x: string, env = {}) =>
    run({
      specs: [{ key: '--x', type: 'string' }],
      env,
      files: [{ format: 'json', text: JSON.stringify({ x }), expand: true }],
    })
  for (let count = 0; count < 3000 * SCALE; count++) {
    const text = mutated(pick(corpus), corpus)
    await attempt(text, () => {
      expect(expanded(text, { A: text }).error?.code ?? 'none').toMatch(/^(?:none|syntax|unknown-variable|limit)$/)
      expect(expanded(text.replaceAll('$', () => '$$')).values.x).toBe(text)
      expect(expanded('$A', { A: text }).values.x).toBe(text)
    })
  }
})
