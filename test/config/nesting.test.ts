import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { compileConfig } from '../../src/config/records.ts'
import { answering } from '../support/answers.ts'

const run = answering(answerRequest)
const text = (name) => ({ key: `--${name}`, type: 'string', default: 'x' })
const dict = (name, items?) => ({ key: `--${name}`, type: 'dict', items })
const KEYS = ['prometheus.io/probe', 'app.kubernetes.io/name', 'kubernetes.io/ingress.class', '/index.html']

test.each(KEYS)('%s stays one key below a dict, as it does in a file', (key) => {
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

test.each(['pool.size', 'a.example', 'pool.a/b'])('below a dict, %s nests at its dots', (rest) => {
  const [outer, inner] = rest.split('.')
  expect(run({ nested: true, specs: [dict('db'), text(`db.${rest}`)] }).values).toEqual({
    db: { [outer]: { [inner]: 'x' } },
  })
})

test('a dict of dicts keeps a key of Kubernetes whole', () => {
  const files = [{ format: 'yaml', text: 'n:\n  prometheus.io/probe: a b' }]
  expect(run({ specs: [dict('n', { type: 'dict' })], files }).values).toEqual({
    n: { 'prometheus.io/probe': { a: 'b' } },
  })
})

test.each([
  ['toml', 'hosts.a.b', '[hosts]\n"a.b" = 1', true],
  ['yaml', 'hosts.example.com', 'hosts:\n  example.com: 1', true],
  ['yaml', 'grafana.ini.port', 'grafana.ini:\n  port: 1', true],
  ['json', 'files.index.html', '{"files": {"index.html": 1}}', true],
  ['toml', 'hosts.a.b', '[hosts]\na.b = 1', false],
  ['yaml', 'hosts.example.com', 'hosts:\n  example:\n    com: 1', false],
  ['yaml', 'spring.jpa.show', 'spring:\n  jpa.show: 1', false],
  ['properties', 'out.json', 'out.json = 1', false],
])('in %s, %s written as %j is split with a warning: %s', (format, name, written, isWarned) => {
  const request = { specs: [text(name)], files: [{ format, text: written }] }
  expect(run({ ...request, nested: true }).warnings.map(({ code }) => code)).toEqual(isWarned ? ['split-key'] : [])
  expect(run(request)).toMatchObject({ values: { [name]: '1' }, warnings: [] })
})

test.each(['db.host', 'routes./health', 'a/b', 'mime.text/html'])('%s nests without a warning', (name) => {
  expect(run({ nested: true, specs: [text(name)] }).warnings).toEqual([])
})
