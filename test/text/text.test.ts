import { beforeAll, expect, test } from 'vitest'
import { type Api, startApi } from '../support/api.ts'

let api: Api
beforeAll(async () => {
  api = await startApi()
})

test.each([
  ['%5s|%-5s|%.1s', ['😀', 'b', 'cd'], '    😀|b    |c'],
  ['%2$s %1$s', ['a', 'b'], 'b a'],
  ['%*d|%+05d|%#x|%#o|%b', ['4', '1', '7', '255', '8', '5'], '   1|+0007|0xff|010|101'],
  ['%hd %lld', ['65537', '18446744073709551617'], '1 18446744073709551617'],
  ['%.2f %.0f %.0f', ['2.675', '0.5', '1.5'], '2.67 0 2'],
  ['%e %g %G', ['12345.678', '1e-5', '1e20'], '1.234568e+04 1e-05 1E+20'],
  ['%c%%', ['128512'], '😀%'],
])('formats %j', async (format, args, text) => {
  expect((await api.post('text/format', { format, args })).body.text).toBe(text)
})

test.each([
  ['text/concat', { parts: [' a ', '', 'b\\ '] }, { text: 'a b\\ ' }],
  ['text/unescape', { text: '\\x41\\101\\u00e9\\U1F600\\q\\\n  b' }, { text: 'AAé😀q b' }],
  ['text/truncate', { text: 'éééé', limit: 6 }, { text: 'é...' }],
  ['text/slice', { text: 'a😀bc', first: 1, last: 2 }, { text: '😀b' }],
  ['text/find', { text: '😀a😀a', needle: 'a' }, { first: 1, last: 3 }],
  ['text/match', { pattern: '?[A-C]\\*', text: '😀b*', nocase: true }, { matches: true }],
  ['text/match', { pattern: `${'*a'.repeat(40)}b`, text: 'a'.repeat(5000) }, { matches: false }],
  ['text/compare', { a: '\uffff', b: '😀' }, { order: -1 }],
  ['text/compare', { a: 'abX', b: 'ABy', nocase: true, length: 2 }, { order: 0 }],
  ['text/inspect', { text: 'é😀' }, { characters: 2, bytes: 6, codePoints: [233, 128_512] }],
  ['text/idna', { text: 'xn--bcher-kva.example', action: 'decode' }, { text: 'bücher.example' }],
  ['text/idna', { text: 'bücher', action: 'punyEncode' }, { text: 'bcher-kva' }],
  ['bytes/convert', { data: 'é', from: 'utf8', to: 'hex', length: 3 }, { data: 'c3a900', length: 3 }],
  ['usage/wrong-args', { words: ['a b', 'c'], message: 'x' }, { text: 'wrong # args: should be "{a b} c x"' }],
])('%s, case %#', async (path, body, results) => {
  expect((await api.post(path, body)).body).toEqual({ ok: true, ...results })
})

test.each([
  ['text/format', { format: '%d', args: ['x'] }, 'invalid-value'],
  ['text/format', { format: '%999999999d', args: ['1'] }, 'limit'],
  ['text/format', { format: '%.999999999f', args: ['1'] }, 'limit'],
  ['text/idna', { text: 'é', action: 'punyDecode' }, 'invalid-value'],
  ['bytes/convert', { data: 'abc', from: 'hex', to: 'bytes' }, 'invalid-value'],
  ['bytes/convert', { data: '', from: 'hex', to: 'hex', length: 2 ** 40 }, 'limit'],
])('%s rejects %j', async (path, body, code) => {
  expect((await api.post(path, body)).body.error.code).toBe(code)
})
