import { spawnSync } from 'node:child_process'
import { chmodSync, copyFileSync, cpSync, existsSync, mkdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { freePort, scratchFolder, startService } from '../support/processes.ts'
import { expectWholeProduct, sh } from './support.ts'

const linesOf = (file: string) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => /^[^#]/.test(line))

function buildContext() {
  const folder = scratchFolder()
  const [everything, ...kept] = linesOf('.dockerignore')
  expect(everything).toBe('*')
  for (const name of kept) cpSync(name.slice(1), join(folder, name.slice(1)), { recursive: true })
  return folder
}

/** Carries the Dockerfile out with an empty folder as the root of each stage, and this machine's Node as the image. */
async function replay() {
  const roots = new Map([[undefined, buildContext()]])
  let stage = {}
  const rooted = (text: string) => text.replaceAll('/data', `${stage.root}/data`)
  const steps = {
    FROM(text) {
      stage = { root: scratchFolder(), env: {} }
      chmodSync(stage.root, 0o755)
      roots.set(text.split(' AS ')[1] ?? '', stage.root)
    },
    WORKDIR(text) {
      stage.cwd = join(stage.root, text)
      mkdirSync(stage.cwd)
    },
    COPY(text) {
      const [, from, source, target] = /^(?:--from=(\S+) )?(\S+) (\S+)$/.exec(text)
      cpSync(join(roots.get(from), source), resolve(stage.cwd, target), { recursive: true, verbatimSymlinks: true })
    },
    RUN: (text) => sh(rooted(text), stage.cwd),
    ENV: (text) =>
      Object.assign(
        stage.env,
        Object.fromEntries(
          rooted(text)
            .split(' ')
            .map((pair) => pair.split('=')),
        ),
      ),
    USER: (text) => Object.assign(stage, { uid: Number(text) }),
    VOLUME: (text) => Object.assign(stage, { volume: rooted(text) }),
    EXPOSE: (text) => expect(text).toBe(stage.env.PORT),
    HEALTHCHECK: (text) => Object.assign(stage, { healthCheck: JSON.parse(text.split('CMD ')[1]) }),
    ENTRYPOINT: (text) => Object.assign(stage, { entryPoint: JSON.parse(text) }),
  }
  for (const line of linesOf('Dockerfile')) await steps[line.split(' ')[0]](line.replace(/^\S+ /, ''))
  return stage
}

test("the Dockerfile's steps give a service that runs as a plain user and keeps its data in the volume", async () => {
  const { root, cwd, uid, volume, healthCheck, entryPoint, env: ownEnv } = await replay()
  expect(uid).toBeGreaterThan(0)
  expect(existsSync(join(cwd, 'node_modules/vitest'))).toBe(false)
  // The plain user may have no way to this machine's Node.
  copyFileSync(process.execPath, join(root, 'node'))
  const env = { ...ownEnv, PATH: root, HOST: '127.0.0.1', PORT: String(await freePort()) }
  const isHealthy = () => spawnSync(healthCheck[0], healthCheck.slice(1), { env }).status === 0
  const service = await startService(env, entryPoint, { cwd, uid })
  await expectWholeProduct(service)
  expect([isHealthy(), await service.stop(), isHealthy()]).toEqual([true, 0, false])
  expect(existsSync(join(volume, 'argwire.db'))).toBe(true)
})
