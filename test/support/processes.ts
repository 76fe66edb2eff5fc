import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll } from 'vitest'

export { freePort } from '../../bench/postgres-server.ts'

export const ARGWIRE = resolve('dist/bin/argwire.js')

const cleanups: (() => unknown)[] = []
afterAll(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup()
})

/** Runs once the tests of the file have, the latest first. */
export function atEnd(cleanup: () => unknown) {
  cleanups.push(cleanup)
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'argwire-test-'))
  atEnd(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** Tries until the check passes, and throws its last error if it does not in time. */
export async function eventually<T>(check: () => T | Promise<T>, milliseconds = 20_000): Promise<T> {
  for (const deadline = Date.now() + milliseconds; ; await sleep(25)) {
    try {
      return await check()
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}

export interface Running {
  child: ChildProcess
  output(): string
  /** Signals the process and all that it started, and gives its exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>
}

export function launch(command: string[], options: { env?: object; cwd?: string; uid?: number } = {}): Running {
  const env = { PATH: process.env.PATH, HOME: scratchFolder(), ...options.env }
  const child = spawn(command[0], command.slice(1), { ...options, env, detached: true })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  const closed = once(child, 'close')
  const stop = async (signal = 'SIGTERM') => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-Number(child.pid), signal)
    return (await closed)[0]
  }
  atEnd(() => stop('SIGKILL'))
  return { child, output: () => output, stop }
}

export function callAt(url: string) {
  return async (method: string, path: string, body?: unknown, headers = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    })
    const text = await response.text()
    const isJson = response.headers.get('content-type')?.includes('json')
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text }
  }
}

/** Starts the built service on a free port, with a home folder and so a database of its own. */
export async function startService(env = {}, command = [process.execPath, ARGWIRE], options = {}) {
  const running = launch(command, { env: { PORT: '0', ...env }, ...options })
  const url = await eventually(() => {
    const found = /"url":"([^"]+)"/.exec(running.output())?.[1]
    if (found === undefined) throw new Error(`the service did not start: ${running.output()}`)
    return found
  })
  return { ...running, url, call: callAt(url) }
}

export type Service = Awaited<ReturnType<typeof startService>>
