import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FairQueue } from '../../routes/work/fair-queue.ts'

const item = (name, bytes = 1) => ({ name, bytes })
const drain = (queue) => Array.from({ length: queue.length }, () => queue.take().name)

test('callers take turns, each in its own order', () => {
  const queue = new FairQueue({ items: 10, bytes: 10 })
  for (const name of ['a1', 'a2', 'a3', 'b1', 'c1', 'b2']) queue.add(name[0], item(name))
  expect(drain(queue)).toEqual(['a1', 'b1', 'c1', 'a2', 'b2', 'a3'])
})

test('a full queue turns away whoever holds the most of it', () => {
  const queue = new FairQueue({ items: 3, bytes: 100 })
  for (const name of ['a1', 'a2', 'a3']) queue.add('a', item(name))
  expect(queue.add('a', item('a4'))).toEqual([item('a4')])
  expect(queue.add('b', item('b1'))).toEqual([item('a3')])
  expect(queue.add('c', item('c1', 99))).toEqual([item('c1', 99)])
})

test('it never passes its limits, and loses nothing', () => {
  const step = fc.option(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(30)))
  fc.assert(
    fc.property(fc.array(step, { maxLength: 60 }), (steps) => {
      const queue = new FairQueue({ items: 5, bytes: 50 })
      const out = steps.flatMap((step, place) => {
        const gone = step === null ? [queue.take() ?? []].flat() : queue.add(step[0], item(place, step[1]))
        expect(queue.length <= 5 && queue.bytes <= 50).toBe(true)
        return gone.map(({ name }) => name)
      })
      const added = steps.flatMap((step, place) => (step === null ? [] : place))
      expect([...out, ...drain(queue)].sort((a, b) => a - b)).toEqual(added)
      expect([queue.bytes, queue.take()]).toEqual([0, undefined])
    }),
  )
})
