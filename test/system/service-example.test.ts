import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder, startService } from '../support/processes.ts'

const service = await startService({ ARGWIRE_ADMIN_TOKENS: 'sesame' })

function shop(args: string[], variables: object, files = {}) {
  const cwd = scratchFolder()
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content)
  const env = { PATH: process.env.PATH, ARGWIRE_URL: service.url, ARGWIRE_TOKEN: 'sesame', ...variables }
  return spawnSync(resolve('examples/service/shop.py'), args, { cwd, env, encoding: 'utf8' })
}

test('the service takes its flags, its variables, a mounted secret and files as Windows saves them', () => {
  const { status, stdout, stderr } = shop(
    ['--debug', '--origin', 'https://a.example/', '--origin=https://b.example/'],
    { SHOP_DB_PASSWORD_FILE: 'password', SHOP_LIMITS: 'orders=2.5e+06', REGION: 'us' },
    {
      password: 'hunter2\n',
      'shop.local.yaml': Buffer.from('\ufeffserver:\r\n  uploadLimit: 1KiB\r\n', 'utf16le'),
      '.env': 'SHOP_SERVER_PORT=81\r\n',
    },
  )
  expect([status, stderr]).toEqual([0, ''])
  expect(JSON.parse(stdout)).toEqual({
    server: { port: 81, uploadLimit: 1024, origins: ['https://a.example/', 'https://b.example/'] },
    debug: true,
    limits: { carts: 100, orders: 2_500_000 },
    db: { host: 'db.us.example', password: '(set)' },
  })
})

test("a secret that runs over two lines is in neither its output nor argwire's log", () => {
  const { status, stdout, stderr } = shop([], {}, { '.env': 'SHOP_DB_PASSWORD=hunter\nhunter2==\n' })
  expect([status, stderr]).toEqual([0, expect.stringContaining('.env, line 2: unknown key')])
  expect(stdout + stderr + service.output()).not.toContain('hunter')
})

test('it lists every fault, and has a page of help', () => {
  const { status, stderr } = shop(['--port', 'high'], { SHOP_DEBUG: 'maybe' })
  expect([status, stderr.match(/^error: /gm).length]).toEqual([2, 3])
  expect(shop(['--help'], {})).toMatchObject({ status: 0, stdout: expect.stringContaining('SHOP_DB_PASSWORD') })
})
