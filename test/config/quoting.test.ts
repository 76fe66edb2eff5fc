// biome-ignore-all lint/suspicious/noTemplateCurlyInString: files spell their variables so
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { exportConfig } from '../../src/config/export.ts'
import { readFile } from '../../src/config/files/read.ts'
import { answering } from '../support/answers.ts'
import { readAs } from '../support/one-setting.ts'
import { textOf } from '../support/seed.ts'

const read = answering((format, text) => readFile(Buffer.from(text), { format }))
const pairsOf = (format, text) => read(format, text).entries.map(({ key, value, line }) => `${line} ${key}=${value}`)
const asText = (format, written, more?) => readAs(format, written, { type: 'string' }, more)

describe('INI', () => {
  test.each([
    ['"""#pass;"""', ['#pass;']],
    ['`a #b` ; note', ['a #b']],
    ['""""a""""', ['"a"']],
    ['""""""', ['']],
    ['"""a\n; b\n[c]\nd = e\n  f=="""', ['a\n; b\n[c]\nd = e\n  f==', 'unclear-quoting']],
    ['`a\nb = 1\n; c`', ['a\nb = 1\n; c', 'unclear-quoting']],
    ['`a\nQUI=\nb`', ['a\nQUI=\nb']],
    ['a`b`', ['a`b`']],
    ['`open', ['`open', 'unclear-quoting']],
    ['`a` and `b`', ['`a` and `b`', 'unclear-quoting']],
    ['a, \\\n  b', ['a, \\\nb', 'unclear-quoting']],
    ['a, \\', ['a, \\', 'unclear-quoting']],
    ['C:\\dir\\', ['C:\\dir\\']],
  ])('%j gives %j', (written, outcome) => {
    expect(asText('ini', written)).toEqual(outcome)
  })

  test.each(['"""', '`'])('any text between %s comes back', (quote) => {
    fc.assert(
      fc.property(textOf([..."a #;=:'\\[]", '\n\n', quote === '`' ? '"' : '`']), (start) => {
        const text = `${start}\nend`
        expect(pairsOf('ini', `x = ${quote}${text}${quote}\ny = 1`)).toEqual([
          `1 x=${text}`,
          `${text.split('\n').length + 1} y=1`,
        ])
      }),
    )
  })

  test('a stray quote does not swallow the keys after it', () => {
    expect(pairsOf('ini', 'a = `x\nb = 2\nc = y`')).toEqual(['1 a=`x', '2 b=2', '3 c=y`'])
  })

  test('a key in quotes may hold a separator', () => {
    expect(pairsOf('ini', '"a=b" = 1\n`c:d`: 2\n"""e"f""" = 3')).toEqual(['1 a=b=1', '2 c:d=2', '3 e"f=3'])
  })
})

describe('dotenv', () => {
  test.each([
    ["'Let\\'s go'", ["Let's go"]],
    ["'\\'a\\'\n\\'b\\' c' # it's", ["'a'\n'b' c"]],
    ["'C:\\dir\\'", ['C:\\dir\\']],
    ["'a\\\\'", ['a\\\\']],
    ["'a\\' # b'", ['a\\', 'unclear-quoting']],
    ['"a\\fb"', ['a\\fb', 'unclear-quoting']],
    ['"a\\\\fb"', ['a\\fb']],
    ["'open\\'s", ['error syntax']],
  ])('%j gives %j', (written, outcome) => {
    expect(asText('dotenv', written)).toEqual(outcome)
  })

  test('a colon may stand for the equals sign', () => {
    const text = 'A: b\nexport B : "c: d"\nC:e=f\nD=g: h'
    expect(pairsOf('dotenv', text)).toEqual(['1 A=b', '2 B=c: d', '3 C=e=f', '4 D=g: h'])
  })

  test.each(['https://a.example', 'A := b'])('%s is no pair', (text) => {
    expect(read('dotenv', text).error.code).toBe('syntax')
  })

  test('an export leaves no doubt about a last backslash', () => {
    const { text } = exportConfig({
      format: 'dotenv',
      specs: [{ key: '--x', env: 'X', type: 'string', default: 'a b\\' }],
    })
    expect(text).toContain('X="a b\\\\"')
  })
})

describe('what the tool of a file would fill in', () => {
  test.each([
    ['ini', '%(home)s/a'],
    ['ini', '`%(home)s`'],
    ['ini', 'a\n  %(home)s'],
    ['configparser', '%(home)s/a'],
    ['configparser', '100%%'],
    ['systemd', '/run/%i.sock'],
    ['dotenv', '${HOME}/a'],
    ['dotenv', '"${PORT:-80}"'],
    ['dotenv', '$X/a'],
  ])('has a warning in %s: %j', (format, written) => {
    expect(asText(format, written)).toEqual([expect.stringMatching(/[%$]/), 'placeholder'])
  })

  test.each([
    ['ini', '50% ; %(note)s'],
    ['ini', 'a%20b'],
    ['systemd', '50%'],
    ['properties', '%(home)s'],
    ['dotenv', "'${HOME}'"],
    ['dotenv', '"\\${HOME}"'],
    ['dotenv', 'pa$word'],
    ['dotenv', "'$X'"],
    ['dotenv', '${HOME}', { expand: false }],
    ['dotenv', '${HOME:-a}', { expand: true }],
  ])('has none in %s: %j', (format, written, more?) => {
    expect(asText(format, written, more)).not.toContain('placeholder')
  })
})
