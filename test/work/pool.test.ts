import { expect, onTestFinished, test } from 'vitest'
import { Pool, WorkerLost } from '../../routes/work/pool.ts'
import { Refusal } from '../../src/core/refusal.ts'
import { afford, metered, meteredUpTo, TOO_SLOW, unbilled } from '../../src/core/work.ts'

function poolOf(queueLength) {
  const pool = new Pool({ file: new URL('./stand-in-worker.js', import.meta.url), threads: 1, queueLength })
  onTestFinished(() => pool.close())
  const run = (input, caller = 'a', isAbandoned = false) =>
    pool.run({ name: 'any' }, input, 1, caller, () => isAbandoned).catch((error) => error)
  return { pool, run }
}

test('a thread that dies costs its own job and no other', async () => {
  const { pool, run } = poolOf(5)
  expect(await Promise.all(['one', 'die', 'two'].map((input) => run(input)))).toEqual([
    'did one',
    expect.any(WorkerLost),
    'did two',
  ])
  expect(pool.counts).toEqual({ done: 2, refused: 0, lost: 1 })
})

test('a refusal keeps its kind and its faults on the way back', async () => {
  const refusal = await poolOf(0).run('refuse')
  expect(refusal).toBeInstanceOf(Refusal)
  expect(refusal).toMatchObject({ kind: 'definition', faults: [{ pointer: '/a' }] })
})

test('a full queue refuses the busy caller and serves the other', async () => {
  const { run } = poolOf(2)
  const outcomes = await Promise.all([run(1), run(2), run(3), run(4, 'b')])
  expect(outcomes).toEqual(['did 1', 'did 2', expect.objectContaining({ kind: 'unavailable' }), 'did 4'])
})

test('a job whose caller has gone is not done', async () => {
  const { pool, run } = poolOf(2)
  await Promise.all([run(1), run('die', 'b', true)])
  expect(pool.counts).toMatchObject({ done: 1, lost: 0 })
})

test('work past its allowance is given up, even if an engine catches that', () => {
  const swallowing = () => {
    try {
      return afford(11)
    } catch {
      return 'a wrong answer'
    }
  }
  expect([meteredUpTo(10, () => afford(10)), meteredUpTo(10, () => afford(11)), meteredUpTo(10, swallowing)]).toEqual([
    true,
    TOO_SLOW,
    TOO_SLOW,
  ])
  expect(meteredUpTo(10, () => unbilled(() => afford(1e9)))).toEqual({ value: true, units: 1e9 })
  expect(metered(() => afford(11))).toBe(true)
})
