import fc from 'fast-check'
import { textOf } from './seed.ts'

const one = (...texts: string[]) => fc.constantFrom(...texts)
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''))

/** Lines of the given kinds, of which the last may lack its line end. */
function linesOf(first: string, ...kinds: [weight: number, arbitrary: fc.Arbitrary<string>][]) {
  const line = fc.oneof(...kinds.map(([weight, arbitrary]) => ({ weight, arbitrary })))
  const lines = fc.array(line, { minLength: 1, maxLength: 6 }).map((each) => each.join('\n'))
  return joined(one(first, first, first, first, ''), lines, one('\n', '\n', ''))
}

const indent = one('', '', '', ' ', '\t', '  ')
const gap = one('', ' ', ' ', '\t ')

const tomlKey = fc
  .array(one('a', 'b', 'c', 'd-1', '"a"', "'b'", '"é.x"', '""'), { minLength: 1, maxLength: 3 })
  .map((parts) => parts.join('.'))
const tomlText = textOf(
  [
    'a',
    ' ',
    'é',
    '\\n',
    '\\u00e9',
    '\\e',
    '\\x41',
    '\\\\',
    '\\"',
    '\n',
    '\\\n ',
    '"',
    "'",
    '#',
    '\\q',
    '\\ud800',
    '\x7f',
  ],
  3,
)
const tomlValue = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    one(
      '1',
      '-0',
      '1_000',
      '0xdead_beef',
      '0o17',
      '0b1',
      '1.10',
      '5e+0_2',
      '-inf',
      'nan',
      'true',
      '1979-05-27',
      '07:32',
    ),
    one(
      '2024-02-29 07:32:60.5+01:00',
      '2023-02-29',
      '1979-05-27t07:32z',
      '24:00:00',
      '01',
      '1__0',
      '1.',
      '+0x1',
      'True',
    ),
    textOf([...'01_.e+-x'], 5, 1),
    fc.tuple(one('"', "'", '"""', "'''"), tomlText).map(([quote, text]) => quote + text + quote),
    joined(
      one('[', '[ # c\n'),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => items.join(', ')),
      one(']', ']', ',\n]'),
    ),
    joined(
      one('{', '{\n'),
      fc.array(joined(tomlKey, one(' = '), tie('value')), { maxLength: 2 }).map((pairs) => pairs.join(', ')),
      one('}', '}', ',}'),
    ),
  ),
})).value

/** Mostly sound files, with the marks that each format gives a meaning to in every place. */
export const RANDOM_FILES = {
  properties: linesOf(
    '',
    [
      6,
      joined(
        indent,
        textOf(['a', 'b', 'K', '.', 'é', '\\ ', '\\=', '\\u0041'], 3),
        one('=', ':', ' ', ' = ', '', '=='),
        textOf([...'ab #!=:"\t\fé', '\\', '\\\\', '\\t', '\\n', '\\u00e9', '\\\n  ', '\\\n']),
      ),
    ],
    [1, textOf([...'ab #!=:\\\n', '\\u12'])],
    [1, one('', '# note \\', '! note', '  ')],
  ),
  configparser: linesOf(
    '[main]\n',
    [8, joined(indent, textOf([...'abcdKÉ. '], 3, 1), gap, one('=', ':'), gap, textOf([...'ab #;=:"%[]\\\u00a0']))],
    [2, joined(indent, one('[a]', '[B c]', '[DEFAULT]', '[ a ] x', '[a]b]', '[]', '[default]'))],
    [3, joined(one(' ', '   ', '\t', '\u00a0'), textOf([...'ab #;=[]'], 4))],
    [2, one('', '# note', '  ; note')],
  ),
  gitconfig: linesOf(
    '[main]\n',
    [
      8,
      joined(
        indent,
        one('a', 'Key', 'b-2', 'a', 'c'),
        gap,
        one('='),
        gap,
        textOf([...'aab  #;=é', '"x ;y"', '""', '"', '\\n', '\\t', '\\b', '\\"', '\\\\', '\\\n', '\\\n  ']),
      ),
    ],
    [3, joined(indent, one('[a]', '[A.B]', '[a "B c"]', '[a  "x\\"\\y.z"]', '[a ""]', '[a] k = 1', '[a] ; c'))],
    [2, one('', '# note \\', ' ; note', 'flag', '\tFlag ')],
    [1, textOf([...'a1_-.[] "=\\#'], 6)],
  ),
  systemd: linesOf(
    '[Unit]\n',
    [
      6,
      joined(
        indent,
        one('Description', 'Description', 'description'),
        gap,
        one('='),
        gap,
        textOf([...'ab #;="\té', '\\', '\\\\', '\\\n', '\\\n  ', '\\\n# c\n']),
      ),
    ],
    [2, joined(indent, one('[Unit]', '[Unit]', '[Unit] ', '[X-Other]', '[ Unit ]'))],
    [3, one('', '# note \\', ' ; note', 'stray', '=x', 'stray \\')],
    [1, one('[Unit] # c', '[Unit', '["Unit"]', '[Unit]')],
  ),
  toml: linesOf(
    '',
    [6, joined(indent, tomlKey, gap, one('='), gap, tomlValue, one('', '', ' # note'))],
    [3, joined(indent, tomlKey, one(' = 1'))],
    [2, tomlKey.map((key) => `[ ${key} ]`)],
    [2, tomlKey.map((key) => `[[${key}]]`)],
    [1, one('', '# note')],
  ),
}

const yamlFlow = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    one('1', 'a b', '"x"', "'y'", '~', '*p', '&p 2', '!t v', '!!str 3', 'k: v', '', '"a" "b"', '#c\n 4'),
    fc.array(tie('value'), { maxLength: 5 }).map((items) => `[${items.join(', ')}]`),
    fc
      .array(tie('value'), { maxLength: 4 })
      .map((items) => `&m {${items.map((item, place) => `k${place}: ${item}`).join(' ,\n   ')}}`),
  ),
})).value

export const RANDOM_YAML = fc
  .array(
    fc.oneof(
      yamlFlow.map((value) => ` ${value}`),
      fc.array(yamlFlow, { maxLength: 4 }).map((items) => items.map((item) => `\n  - ${item} # note`).join('')),
      one(
        ' &p 0',
        ' |\n  one\n  # two\n',
        '\n  <<: *m\n\n  # note\n  z: 1\n  y:\n    - a: 1\n      b: 2',
        '\n  ? q\n  : r\n  s:',
        ' !e!x 1',
        ' 1\n bad: 2',
      ),
    ),
    { minLength: 1, maxLength: 6 },
  )
  .map(
    (values) =>
      `%TAG !e! tag:example.org,2000:\n---\np: &p 0\n${values.map((value, place) => `n${place}:${value}\n`).join('')}`,
  )
