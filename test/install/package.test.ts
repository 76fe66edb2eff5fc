import { copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { scratchFolder, startService } from '../support/processes.ts'
import { expectWholeProduct, sh, USER_ENV } from './support.ts'

/** Folders that each hold a `node` and an `npm`, with colons between them. `.ci/run` names one for each supported release. */
const NODES = process.env.NODE_FOLDERS?.split(':') ?? [dirname(process.execPath)]
const TSC = resolve('node_modules/typescript/bin/tsc')
const USE = `console.log(argwire.catalog(${readFileSync('test/support/bot.json', 'utf8')}).dispatch({ line: '/remind 5m tea' }).values.when)`

let tarball: string
let packed: string[]

beforeAll(async () => {
  const folder = scratchFolder()
  const [{ filename, files }] = JSON.parse(await sh(`npm pack --json --silent --pack-destination '${folder}'`))
  tarball = join(folder, filename)
  packed = files.map(({ path }) => path)
})

/** A path with one Node, and with no compiler, `make` or Python. */
async function barePath(nodeFolder: string) {
  const folder = scratchFolder()
  for (const name of ['node', 'npm', 'npx']) symlinkSync(join(nodeFolder, name), join(folder, name))
  for (const name of ['sh', 'git', 'env']) symlinkSync((await sh(`command -v ${name}`)).trim(), join(folder, name))
  return folder
}

async function installAndTry(source: string, flags: string, PATH: string) {
  const cwd = scratchFolder()
  const run = (command: string) => sh(command, cwd, { ...USER_ENV, PATH, XDG_CACHE_HOME: cwd })
  await run(`npm init --yes && npm install --no-audit ${flags} '${source}'`)

  copyFileSync('test/fixtures/format-1.db', join(cwd, 'old.db'))
  const service = await startService({ PATH, DATABASE_URL: 'sqlite:old.db' }, ['npx', '--no', 'argwire'], { cwd })
  for (const { method, path, body, answer } of JSON.parse(readFileSync('test/fixtures/format-1.json', 'utf8')))
    expect((await service.call(method, path, body)).body, path).toMatchObject(answer)
  await expectWholeProduct(service)
  await service.stop()

  writeFileSync(join(cwd, 'use.mjs'), `import * as argwire from 'argwire'\n${USE}`)
  writeFileSync(
    join(cwd, 'use.cjs'),
    `const argwire = require('argwire')\nrequire('argwire/config.schema.json')\n${USE}`,
  )
  expect(await run('node use.mjs && node use.cjs')).toBe('300\n300\n')
  await expect(run(`node -e 'require.resolve("argwire/dist/bin/argwire.js")'`)).rejects.toThrow(
    'not defined by "exports"',
  )

  const examples = 'node_modules/argwire/examples'
  await run(`node_modules/.bin/argwire check ${examples}/app-config.yaml ${examples}/git-catalog.json`)
  const dispatch = `node_modules/.bin/argwire dispatch ${examples}/deploy-catalog.yaml --script 'deploy web'`
  // The second run starts from the cache.
  for (const _ of [1, 2]) expect(JSON.parse(await run(dispatch)).results[0].values.wait).toBe(120)
  return cwd
}

test('the tarball holds what runs, the schemas, the manual and the examples', () => {
  const others = packed.filter(
    (path) => !/^(?:dist\/(?:web\/.*|.*\.c?js|types\/.*\.d\.ts)|docs\/.*|examples\/.*)$/.test(path),
  )
  expect(others.sort()).toEqual([
    'LICENSE',
    'README.md',
    'catalog.schema.json',
    'config.schema.json',
    'dist/THIRD-PARTY-LICENSES',
    'dist/bin/package.json',
    'package.json',
  ])
  expect(packed).toEqual(expect.arrayContaining(['docs/library.md', 'examples/bot-catalog.json']))
})

// A user's install has no lock file. `@fastify/static` and Fastify's `light-my-request` are pinned in package.json, because
// their later releases bring in packages whose `engines` leave out Node 20.
test.each(NODES)(
  'with the Node in %s, the tarball installs without scripts or a compiler, and runs',
  async (folder) => {
    await installAndTry(tarball, '--ignore-scripts --engine-strict', await barePath(folder))
  },
)

test('the last commit installs from a git URL, and runs', async () => {
  const cwd = await installAndTry(`git+file://${process.cwd()}`, '--engine-strict', USER_ENV.PATH)
  expect(existsSync(join(cwd, 'node_modules/argwire/dist/types/index.d.ts'))).toBe(true)
})

test("the declarations pass the tests of the types and the guide's example, with no other package of ours", async () => {
  const cwd = scratchFolder()
  mkdirSync(join(cwd, 'node_modules/argwire'), { recursive: true })
  await sh(`tar -xzf '${tarball}' --strip-components 1 -C node_modules/argwire`, cwd)
  symlinkSync(resolve('node_modules/expect-type'), join(cwd, 'node_modules/expect-type'))
  const tests = readFileSync('test/library/values.test-d.ts', 'utf8')
    .replace("'vitest'", "'expect-type'")
    .replace("'../../src/index.ts'", "'argwire'")
  const process = 'declare const process: { argv: string[]; env: Record<string, string | undefined> }\n'
  writeFileSync(join(cwd, 'tests.mts'), process + tests)
  writeFileSync(join(cwd, 'guide.mts'), /```ts\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'))[1])
  const check = (flags: string) => sh(`node '${TSC}' --noEmit --strict --target es2022 ${flags} *.mts || true`, cwd)
  expect(await check('--module nodenext')).toBe('')
  expect(await check('--module esnext --moduleResolution bundler --exactOptionalPropertyTypes')).toBe('')
})
