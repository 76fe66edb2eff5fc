import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readSettings } from '../../bin/settings.ts'

test("serves loopback from a file in the user's data folder by default", () => {
  expect(readSettings([], { XDG_DATA_HOME: '/data', PORT: '' })).toMatchObject({
    host: '127.0.0.1',
    port: 3000,
    databaseUrl: `sqlite:${join('/data', 'argwire', 'argwire.db')}`,
    tokens: [],
    logRequests: false,
    rateLimit: 0,
  })
})

test('a flag wins over its variable, and lists have commas', () => {
  const env = { PORT: '1', ARGWIRE_TOKENS: 'a, b,', ARGWIRE_LOG_REQUESTS: 'yes', LOG_LEVEL: 'WARN' }
  expect(readSettings(['--port=080', '--no-log-requests', '--max-delay', '1.5s'], env)).toMatchObject({
    port: 80,
    tokens: ['a', 'b'],
    logRequests: false,
    logLevel: 'warn',
    maxDelaySeconds: 1.5,
  })
})

test.each([
  [[], { PORT: '70000' }, /^PORT: expected a whole number from 0 to 65535/],
  [['--port', 'x'], {}, /^--port: expected integer/],
  [['--prot', '1'], {}, /did you mean --port\?$/],
  [[], { ARGWIRE_TOKENS: ',' }, /^ARGWIRE_TOKENS: expected tokens/],
  [[], { ARGWIRE_TOKENS: 'hunter2 b' }, /^ARGWIRE_TOKENS: expected tokens/],
  [['--tokens', 'a', 'hunter2'], {}, /must be an option/],
  [[], { DATABASE_URL: 'mysql://me:hunter2@db' }, /^DATABASE_URL: expected sqlite:FILE/],
  [[], { ARGWIRE_CORS_ORIGINS: 'https://a.example/' }, /expected origins/],
])('%j with %j is refused by name, without a secret', (argv, env, message) => {
  expect(readSettings(argv, env).message).toMatch(message)
  expect(readSettings(argv, env).message).not.toContain('hunter2')
})
