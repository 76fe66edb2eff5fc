import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { compileConfig } from '../../src/config/records.ts'
import { answering } from '../support/answers.ts'

const run = answering(answerRequest)
const text = (name) => ({ key: `--${name}`, type: 'string', default: 'x' })
const dict = (name, items?) => ({ key: `--${name}`, type: 'dict', items })
const KEYS = ['prometheus.io/probe', 'app.kubernetes.io/name', 'kubernetes.io/ingress.class', '/index.html']

test.each([...KEYS, 'a.example'])('%s stays one key below a dict, as it does in a file', (key) => {
  const files = [{ format: 'yaml', text: `pod:\n  notes:\n    ${key}: y\n    other.key: z` }]
  expect(run({ nested: true, specs: [dict('pod.notes'), text(`pod.notes.${key}`)], files })).toMatchObject({
    values: { pod: { notes: { [key]: 'y', 'other.key': 'z' } } },
    warnings: [],
  })
  const { values } = run({ nested: true, specs: [dict('pod', { type: 'dict' }), text(`pod.notes.${key}`)] })
  expect(values).toEqual({ pod: { notes: { [key]: 'x' } } })
})

test.each(KEYS)('with no dict above it, %s is split with a warning, in an answer and when it is stored', (key) => {
  const name = `pod.notes.${key}`
  const definition = { nested: true, specs: [text(name)] }
  expect(run(definition).warnings).toMatchObject([{ code: 'split-key', name }])
  expect(compileConfig(definition).specs.warnings).toMatchObject([{ pointer: '/specs/0' }])
  expect(run({ ...definition, nested: false })).toMatchObject({ values: { [name]: 'x' }, warnings: [] })
})

test.each(['db.host', 'routes./health', 'a/b'])('%s nests without a warning', (name) => {
  expect(run({ nested: true, specs: [text(name)] }).warnings).toEqual([])
})
