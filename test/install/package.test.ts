import { expect, test } from 'vitest'
import { scratchFolder, startService } from '../support/processes.ts'
import { expectWholeProduct, sh, USER_ENV } from './support.ts'

async function installAndTry(source: string) {
  const cwd = scratchFolder()
  await sh(`npm init --yes && npm install --no-audit '${source}'`, cwd)
  await expectWholeProduct(await startService({ PATH: USER_ENV.PATH }, ['npx', '--no', 'argwire'], { cwd }))
  await expect(sh(`node -e 'require.resolve("argwire/dist/bin/argwire.js")'`, cwd)).rejects.toThrow(
    'not defined by "exports"',
  )
}

test('the tarball holds only what runs, and serves', async () => {
  const folder = scratchFolder()
  const [{ filename, files }] = JSON.parse(await sh(`npm pack --json --silent --pack-destination '${folder}'`))
  const others = files.map(({ path }) => path).filter((path) => !/^dist\/(?:bin\/.*\.js|web\/.*)$/.test(path))
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'dist/THIRD-PARTY-LICENSES', 'package.json'])
  await installAndTry(`${folder}/${filename}`)
})

test('the last commit installs from a git URL, and serves', async () => {
  await installAndTry(`git+file://${process.cwd()}`)
})
