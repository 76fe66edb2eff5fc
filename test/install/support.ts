import { exec } from 'node:child_process'
import { promisify } from 'node:util'
import { expect } from 'vitest'
import type { Service } from '../support/processes.ts'

/** `npm run` puts this project's tools on the path and its settings in variables; a user has neither. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(?:registry|nodedir))|^NODE_ENV$/.test(name)),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.endsWith('node_modules/.bin'))
    .join(':'),
}

export async function sh(command: string, cwd = '.', env = USER_ENV) {
  return (await promisify(exec)(command, { cwd, env })).stdout
}

export async function expectWholeProduct({ call }: Service) {
  const request = { table: [{ key: '-n', type: 'int' }], line: 'prog -n 0x10' }
  expect((await call('POST', '/v1/argv/parse', request)).body.values).toEqual({ n: 16 })
  expect((await call('PUT', '/v1/catalogs/a', { commands: [] })).status).toBe(201)
  expect((await call('GET', '/')).body).toContain('argwire playground')
  for (const path of ['/playground.js', '/docs', '/docs/static/swagger-ui-bundle.js', '/openapi.json', '/metrics']) {
    expect((await call('GET', path)).status, path).toBe(200)
  }
}
