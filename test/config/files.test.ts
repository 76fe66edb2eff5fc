import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { readFile } from '../../src/config/files/read.ts'
import { answering } from '../support/answers.ts'
import { SAMPLE_FILES } from '../support/files.ts'

const read = answering((format, content, encoding?) => readFile(Buffer.from(content), { format, encoding }))
const pairsOf = ({ entries }) => entries.map(({ key, value }) => `${key}=${value}`)

const WAYS = {
  'as it is': (text) => text,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'without its last line end': (text) => text.trimEnd(),
  'with a DOS end mark': (text) => `${text}\x1a`,
  'in windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  ...Object.fromEntries(
    ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((encoding) =>
      [true, false].map((addBOM) => [
        `in ${encoding}, mark ${addBOM}`,
        (text) => iconv.encode(text, encoding, { addBOM }),
      ]),
    ),
  ),
}

describe.each(Object.entries(SAMPLE_FILES))('%s', (format, text) => {
  test.each(Object.entries(WAYS))('reads the same %s', (_, save) => {
    expect(read(format, save(text)).entries).toEqual([
      { key: 'db.Zip', value: '00420', line: 3 },
      { key: 'db.version', value: '1.10', line: 4 },
      { key: 'db.city', value: 'Zürich', line: 5 },
    ])
  })

  test('says so when it assumes a code page, and takes a named one', () => {
    expect(read(format, iconv.encode(text, 'latin1')).warnings[0].message).toContain('windows-1252')
    const russian = iconv.encode(text.replace('Zürich', 'Москва'), 'windows-1251')
    expect(JSON.stringify(read(format, russian))).toContain('encoding')
    expect(read(format, russian, 'windows-1251').entries[2].value).toBe('Москва')
  })

  test.each(['windows-1251', 'shift_jis', 'gbk'])('needs no name for %s if only comments use it', (encoding) => {
    const plain = text.replace('ü', 'u')
    expect(read(format, iconv.encode(plain.replace('site', 'Привет'), encoding)).entries).toEqual(
      read(format, plain).entries,
    )
  })

  test('refuses UTF-16 that is cut short, and reads an empty file', () => {
    expect(read(format, iconv.encode(text, 'utf-16le', { addBOM: true }).subarray(0, -1)).error.message).toContain(
      'utf-16le',
    )
    expect(read(format, '')).toMatchObject(format === 'json' ? { ok: false } : { entries: [] })
  })
})

test.each([
  ['yaml', 'a: NO\nb: 1234567890123456789\nc: [x, y z]', ['a=NO', 'b=1234567890123456789', 'c=x {y z}']],
  ['yaml', 'a: &a {x: 1, y: 2}\nb:\n  <<: *a\n  y: 3', ['a.x=1', 'a.y=2', 'b.x=1', 'b.y=3']],
  ['json', '{"__proto__": {"a": 1234567890123456789}}', ['__proto__.a=1234567890123456789']],
  ['toml', 'a.b = 1_000\nc = 1979-05-27\n[d]\ne = [1, 2]', ['a.b=1000', 'c=1979-05-27', 'd.e=1 2']],
  ['ini', 'a = #ff0000 ; red\nb = C:\\new\nc[] = 1\nc[] = 2', ['a=#ff0000', 'b=C:\\new', 'c=1 2']],
  ['ini', 'a =\n  b:80\n  c>=2\nd = 1\n  e = 2\n    f', ['a=b:80\nc>=2', 'd=1', 'e=2\nf']],
  ['dotenv', 'A=a#b # note\nB="x\\ny"\nC=\'$D\n\'', ['A=a#b', 'B=x\ny', 'C=$D\n']],
  ['resources', '#include "x"\n*a: one \\\ntwo\\n\\101', ['*a=one two\nA']],
])('%s reads %j', (format, text, pairs) => {
  expect(pairsOf(read(format, text))).toEqual(pairs)
})

test.each([
  ['json', '{\n"a": 1,\n}', 3],
  ['yaml', 'a: 1\na: 2', 2],
  ['yaml', 'a:\n\tb: 2', 2],
  ['yaml', 'a: 1\n---\nb: 2', 3],
  ['yaml', '\na: &a [*a]', 2],
  ['toml', 'a = 1\na = 2', 2],
  ['ini', 'a = 1\nstray', 2],
  ['dotenv', 'A=1\nB="open', 2],
  ['resources', 'a: 1\nstray', 2],
])('broken %s names its line: %j', (format, text, line) => {
  expect(read(format, text).error).toMatchObject({
    code: 'syntax',
    message: expect.stringContaining(`line ${line}`),
    source: { line },
  })
})

const laughs = [...Array(30).keys()].map((level) => `l${level + 1}: &l${level + 1} [*l${level}, *l${level}]`)

test.each([
  ['yaml', ['l0: &l0 ha', ...laughs].join('\n')],
  ['yaml', `a: ${'['.repeat(5000)}`],
  ['json', `{"a": ${'['.repeat(5000)}`],
  ['toml', `a = ${'['.repeat(5000)}${']'.repeat(5000)}`],
])('costly %s is past a limit, case %#', (format, text) => {
  expect(read(format, text).error.code).toBe('limit')
})
