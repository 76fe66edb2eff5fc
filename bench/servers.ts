import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Measurement } from './rounds.ts'

export interface Server {
  url: string
  residentMebibytes(): number
  stop(): void
}

const folder = mkdtempSync(join(tmpdir(), 'argwire-bench-'))
const stops: (() => void)[] = []
process.on('exit', () => {
  for (const stop of stops) stop()
  rmSync(folder, { recursive: true, force: true })
})
let made = 0

/** Starts a script whose first line of output has its `url`. */
export async function start(
  script: string,
  nodeOptions: readonly string[] = [],
  settings: object = {},
): Promise<Server> {
  const env = { PATH: process.env.PATH, PORT: '0', DATABASE_URL: `sqlite:${join(folder, `${made++}.db`)}`, ...settings }
  const child = spawn(process.execPath, [...nodeOptions, script], { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const stop = (): void => {
    child.kill('SIGKILL')
  }
  stops.push(stop)
  const [line]: string[] = await once(createInterface(child.stdout), 'line')
  const residentMebibytes = (): number => Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)])) / 1024
  return { url: JSON.parse(line ?? '').url, residentMebibytes, stop }
}

export function startArgwire(...nodeOptions: string[]): Promise<Server> {
  return start('dist/bin/argwire.js', nodeOptions)
}

export function startArgwireWith(settings: Record<string, string>): Promise<Server> {
  return start('dist/bin/argwire.js', [], settings)
}

export function ask(url: string, body: unknown, method: string, token?: string): Promise<Response> {
  const authorization = token === undefined ? undefined : { authorization: `Bearer ${token}` }
  const headers = { 'content-type': 'application/json', connection: 'close', ...authorization }
  return fetch(url, { method, headers, body: JSON.stringify(body) })
}

export async function send(
  url: string,
  body: unknown,
  method = 'POST',
  token?: string,
): Promise<Record<string, unknown>> {
  const response = await ask(url, body, method, token)
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`)
  return JSON.parse((await response.text()) || '{}')
}

/** Sends the bodies in turn. In a body, `#N#` stands for a number that never repeats. A path may stand before it. */
const WRK_SCRIPT = `
local bodies, requests, count = {}, {}, 0
local headers = {["Content-Type"] = "application/json"}
function init(args)
  count = tonumber(args[2])
  headers.Authorization = args[3]
  for body in io.lines(args[1]) do
    local path, json = body:match("^(/%S*) (.*)")
    bodies[#bodies + 1] = body
    requests[#bodies] = not body:find("#N#") and wrk.format("POST", path, headers, json or body)
  end
end
function request()
  count = count + 1
  local place = count % #bodies + 1
  return requests[place] or wrk.format("POST", nil, headers, (bodies[place]:gsub("#N#", string.format("%d", count))))
end
function done(summary, latency)
  local failed = summary.errors.status + summary.errors.connect + summary.errors.read + summary.errors.timeout
  print(string.format('{"requests":%d,"microseconds":%d,"p99":%d,"failed":%d}',
    summary.requests, summary.duration, latency:percentile(99), failed))
end`

/** Prepares load from `wrk`: one thread and 16 connections on loopback. */
export function loadOf(
  url: string,
  bodies: readonly unknown[],
  seconds = 2,
  token?: string,
): () => Measurement & { requests: number } {
  const [script, file] = [join(folder, 'load.lua'), join(folder, `${made++}.jsonl`)]
  writeFileSync(script, WRK_SCRIPT)
  writeFileSync(file, bodies.map((body) => (typeof body === 'string' ? body : JSON.stringify(body))).join('\n'))
  const authorization = token === undefined ? [] : [`Bearer ${token}`]
  let sent = 0
  return () => {
    const output = execFileSync(
      'wrk',
      ['-t1', '-c16', `-d${seconds}s`, '-s', script, url, '--', file, String(sent), ...authorization],
      {
        encoding: 'utf8',
      },
    )
    const result: Record<'requests' | 'microseconds' | 'p99' | 'failed', number> = JSON.parse(
      output.slice(output.indexOf('{"requests')),
    )
    if (result.failed > 0) throw new Error(`${result.failed} requests to ${url} failed`)
    sent += result.requests + 100
    return {
      perSecond: (result.requests * 1e6) / result.microseconds,
      p99Milliseconds: result.p99 / 1000,
      requests: result.requests,
    }
  }
}
