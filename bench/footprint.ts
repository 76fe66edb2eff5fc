import { setTimeout as sleep } from 'node:timers/promises'
import { measureDoors } from './doors.ts'
import { median, ROUNDS } from './rounds.ts'
import { loadOf, send, startArgwire } from './servers.ts'

const REQUESTS = 1_000_000
const REPORT_EVERY = 200_000

export async function measureStart(): Promise<void> {
  measureDoors()
  const seconds: number[] = []
  const mebibytes: number[] = []
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now()
    const server = await startArgwire()
    await send(`${server.url}/v1/argv/parse`, { table: [{ key: '-n', type: 'int' }], line: 'prog -n 1' })
    seconds.push((performance.now() - start) / 1000)
    await sleep(1000)
    mebibytes.push(server.residentMebibytes())
    server.stop()
  }
  console.log(`\nStart to first answer: ${median(seconds).toFixed(2)} s. Idle: ${median(mebibytes).toFixed(0)} MiB`)
}

export async function measureMemory(): Promise<void> {
  const server = await startArgwire()
  const table = [
    { key: '--count#N#', type: 'int', check: '$value < #N# + 10' },
    { key: '--mode#N#', type: 'choice', choices: ['fast#N#', 'slow#N#'] },
    { key: '--quiet#N#', type: 'flag' },
  ]
  const load = loadOf(`${server.url}/v1/argv/parse`, [
    { dialect: 'gnu', table, line: 'prog --count#N# 5 --mode#N# fa' },
  ])
  console.log('\nMemory, with a different table in every request')
  for (let sent = 0, reported = 0; sent < REQUESTS; ) {
    sent += load().requests
    if (sent < reported + REPORT_EVERY) continue
    reported += REPORT_EVERY
    console.log(
      `  after ${sent.toLocaleString('en-US').padStart(9)} requests: ${server.residentMebibytes().toFixed(0)} MiB`,
    )
  }
  server.stop()
}
