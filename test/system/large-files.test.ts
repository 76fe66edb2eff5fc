import { describe, expect, test } from 'vitest'
import { LARGE_FILES } from '../../bench/costly/files.ts'
import { ARGWIRE, startService } from '../support/processes.ts'

const { call } = await startService({}, [process.execPath, '--max-old-space-size=256', ARGWIRE])

describe.each(Object.entries(LARGE_FILES))('under a heap of 256 MiB, 1 MiB of %s', (title, make) => {
  test('is read', async () => {
    const [format, text] = make()
    const { body } = await call('POST', `/v1/config/read?format=${format}`, text)
    expect([body.ok, body.error]).toEqual([true, undefined])
  })

  test('is stored as a config, and resolves', async () => {
    const [format, text] = make()
    const specs = [
      { key: '--the.pin', type: 'int', secret: true },
      ...(title.endsWith('items') ? [{ key: '--a', type: 'list' }] : []),
    ]
    const stored = await call('PUT', '/v1/configs/large', { specs, files: [{ format, text }] })
    expect(stored.status, stored.body.detail).toBeLessThan(300)
    const { body } = await call('PATCH', '/v1/configs/large/records/app', {})
    expect([body.ok, body.error]).toEqual([true, undefined])
  })
})
