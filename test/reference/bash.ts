import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { atEnd } from '../support/processes.ts'
import { PROGRAMS } from '../support/scripts.ts'

const BASH = execFileSync('sh', ['-c', 'command -v bash'], { encoding: 'utf8' }).trim()
const scratch = mkdtempSync(join(tmpdir(), 'argwire-bash-'))
const [bin, log, work] = ['bin', 'log', 'work'].map((name) => join(scratch, name))
atEnd(() => rmSync(scratch, { recursive: true, force: true }))

/** Files for a glob that was overlooked to match. */
export const FILES = ['a', 'b', 'x', 'ab', '0', '-x']

const STAND_IN = `#!/bin/sh\nprintf '%s\\0' "\${x-unset}" "\${y-unset}" "\${0##*/}" "$@" > "$LOG/$$"\nexit "$STATUS"\n`
mkdirSync(bin)
for (const name of PROGRAMS) writeFileSync(join(bin, name), STAND_IN, { mode: 0o755 })

export function askBash(question: string) {
  return execFileSync(BASH, ['--norc', '-c', question], { env: {}, encoding: 'utf8' }).trim().split('\n')
}

/**
 * Runs a script in an empty folder, where the only programs are stand-ins that record their calls and end with a
 * given status. A call is the variables `x` and `y`, and then the words.
 */
export function runInBash(script: string, status: number, locale: string) {
  for (const folder of [log, work]) {
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder)
  }
  for (const name of FILES) writeFileSync(join(work, name), '')
  const env = { PATH: bin, HOME: work, LOG: log, STATUS: String(status), LC_ALL: locale }
  // The last pipe stays open until the commands in the background have ended too.
  const stdio = ['ignore', 'pipe', 'pipe', ...Array(16).fill('ignore'), 'pipe']
  const { stderr } = spawnSync(BASH, ['--norc', '-c', '--', script], {
    cwd: work,
    env,
    stdio,
    encoding: 'utf8',
    timeout: 10_000,
  })
  const calls = readdirSync(log).map((name) => readFileSync(join(log, name), 'utf8').split('\0').slice(0, -1))
  return { calls, stderr, created: readdirSync(work).filter((name) => !FILES.includes(name)) }
}
