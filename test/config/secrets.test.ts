// biome-ignore-all lint/suspicious/noTemplateCurlyInString: files spell their variables so
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { answerRequest } from '../../src/config/configure.ts'
import { exportConfig } from '../../src/config/export.ts'
import { answering } from '../support/answers.ts'
import { SCALE } from '../support/seed.ts'

const run = answering(answerRequest)
/** No message has two of these letters in a row. */
const MARKER = 'Qzjx'
const SHOWS = /qz|zj|jx/i

const DECLARATIONS = [
  { type: 'string', pattern: '^a$' },
  { type: 'string' },
  { type: 'int' },
  { type: 'choice', choices: ['a'] },
  { type: 'expr' },
  { type: 'list', separator: ',', items: { type: 'int' } },
  { type: 'list' },
  { type: 'dict', merge: true, items: { type: 'int' } },
  { type: 'object', fields: { a: { type: 'int' } } },
]

/** A secret as it is pasted: in several parts, with marks between them that mean something to some reader. */
const secret = fc
  .array(
    fc.constantFrom(...'\n\n\n\n =:,"\'`#$%!&*{}[]\\', '\n  ', '\n\n', '==\n', ': ', '${', ':?', '\u00a0', '\n['),
    {
      maxLength: 4,
    },
  )
  .chain((marks) =>
    fc
      .constantFrom('', '', '!', '$', '{', '[', '{"', '"', "'", '`', '"""')
      .map((lead) => lead + [...marks, ''].map((mark) => MARKER + mark).join('')),
  )

const FILES = {
  json: (text) => `{"token": "${text}", "port": 1}`,
  jsonc: (text) => `{"token": ${text}}`,
  yaml: (text) => `token: ${text}\n`,
  toml: (text) => `token = "${text}"\n`,
  ini: (text) => `token = ${text}\n`,
  dotenv: (text) => `APP_TOKEN=${text}\n`,
  properties: (text) => `token=${text}\n`,
  configparser: (text) => `[DEFAULT]\ntoken = ${text}\n[old]\n`,
  gitconfig: (text) => `[old]\ntoken = ${text}\n`,
  systemd: (text) => `[old]\ntoken=${text}\n`,
}
const expanding = (format, text) => ({ format, text, expand: true })

const PLANTS = [
  ...Object.entries(FILES).flatMap(([format, write]) =>
    [false, true].map((expand) => (text) => ({ files: [{ format, text: write(text), expand }] })),
  ),
  ...['tk', 'gnu'].flatMap((dialect) => [
    ...['shell', 'tcl', 'chat'].map((syntax) => (text) => ({ dialect, syntax, line: `--token ${text}` })),
    ...['--token=', '--tokn=', '-token=', '--token:', '--token ', '-t'].map((lead) => (text) => ({
      dialect,
      argv: [lead + text],
    })),
    (text) => ({ dialect, argv: ['--port', '--token', text] }),
    (text) => ({ dialect, argv: ['--port', `--token=${text}`] }),
    (text) => ({ dialect, argv: ['--tokn', text] }),
  ]),
  (text) => ({ record: { token: text } }),
  (text) => ({ env: { APP_TOKEN: text } }),
  (text) => ({ database: [{ pattern: '*token', value: text }] }),
  (text) => ({ database: [{ text: `*token: ${text}` }] }),
  (text) => ({ env: { APP_TOKEN: text }, files: [expanding('yaml', 'port: x$APP_TOKEN')] }),
  (text) => ({ env: { APP_TOKEN: text, APP_PORT: '1' }, files: [expanding('yaml', 'port: $APP_TOKEN')] }),
  (text) => ({ env: { OTHER: text }, files: [expanding('ini', 'port = $OTHER'), expanding('ini', 'token = $OTHER')] }),
  (text) => ({ files: [{ format: 'dotenv', text: `OTHER=${text}` }, expanding('ini', 'token = $OTHER')] }),
  (text) => ({ files: [{ format: 'yaml', text: `port: &a ${JSON.stringify(text)}\ntoken: *a` }] }),
  (text) => ({ files: [{ format: 'ini', text: `tokn = ${text}` }] }),
  (text) => ({ files: [{ format: 'ini', text: `token ${text}` }] }),
]

function specsWith(declaration) {
  return [
    { key: '--port', type: 'int' },
    { key: '--token', aliases: ['-t'], dbName: 'token', secret: true, formerly: ['old.token'], ...declaration },
  ]
}

test('no part of a secret is in an error, a warning or a source, however the input around it is broken', () => {
  const seen = { refused: 0, warned: 0 }
  fc.assert(
    fc.property(
      fc.constantFrom(...DECLARATIONS),
      fc.nat(PLANTS.length - 1),
      secret,
      fc.boolean(),
      (declaration, place, text, allErrors) => {
        const layers = PLANTS[place](text)
        const { values, record, ...told } = run({
          specs: specsWith(declaration),
          envPrefix: 'APP_',
          explain: true,
          allErrors,
          ...layers,
        })
        expect(JSON.stringify(told), JSON.stringify(layers)).not.toMatch(SHOWS)
        seen.refused += Number(!told.ok)
        seen.warned += Number(told.warnings?.length > 0)
      },
    ),
    { numRuns: 4000 * SCALE },
  )
  expect(Math.min(seen.refused, seen.warned)).toBeGreaterThan(100)
})

test('a hidden key still has its line and its suggestions, and a known key ends the hiding', () => {
  const text = 'APP_TOKEN=a\nAPP_PROT=1\nAPP_PORT=2\nOTHER=3'
  const { warnings } = run({
    specs: specsWith({ type: 'string' }),
    envPrefix: 'APP_',
    files: [{ format: 'dotenv', text }],
  })
  expect(warnings.map(({ key, suggestions, source }) => [key, suggestions, source.line])).toEqual([
    [undefined, ['APP_PORT'], 2],
    ['OTHER', [], 4],
  ])
})

test('a secret that is only a reference names its variable', () => {
  const files = [expanding('yaml', 'token: ${API_TOKEN}')]
  expect(run({ specs: specsWith({ type: 'string' }), files }).error.message).toContain('API_TOKEN')
})

test('a mapping that holds a secret keeps it too', () => {
  const specs = [
    { key: '--db', type: 'dict', items: { type: 'int' } },
    { key: '--db.pin', type: 'string', secret: true },
  ]
  const answer = run({ specs, files: [{ format: 'yaml', text: `db: {pin: ${MARKER}}` }] })
  expect(answer.error.name).toBe('db')
  expect(JSON.stringify(answer)).not.toMatch(SHOWS)
})

test.each([
  { type: 'string', default: MARKER },
  { type: 'object', fields: { a: { type: 'string', default: MARKER } }, default: {} },
])('the default of a secret is in no export and no help: %j', (declaration) => {
  const request = { specs: specsWith(declaration), envPrefix: 'APP_' }
  const answers = ['jsonSchema', 'dotenv', 'markdown'].map((format) => answering(exportConfig)({ ...request, format }))
  for (const answer of [...answers, run({ ...request, dialect: 'gnu', line: '--help' })]) {
    expect(JSON.stringify(answer)).toMatch(/token/i)
    expect(JSON.stringify(answer)).not.toMatch(SHOWS)
  }
})
