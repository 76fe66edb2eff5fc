import fc from 'fast-check'
import { textOf } from './seed.ts'

/** The programs that random scripts call. No piece below spells another that exists, or a path outside a folder. */
export const PROGRAMS = ['a', 'b', 'ab']

const SAFE = [...'abxyz019._=:,+@%-é😀']
const HARSH = [...' \t\n;&|<>()$`\\*?[]{}~#!"\'\r']
const oneOf = (...texts: string[]) => fc.constantFrom(...texts)
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''))
const repeated = (part: fc.Arbitrary<string>, maxLength: number, minLength = 0) =>
  fc.array(part, { minLength, maxLength }).map((texts) => texts.join(''))
const mostly = (usual: fc.Arbitrary<string>, rare: fc.Arbitrary<string>, weight = 4) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 })

const anyText = textOf([...SAFE, ...HARSH], 6)
const plainPart = fc.oneof(
  textOf(SAFE, 5, 1),
  textOf(SAFE, 5, 1),
  anyText.map((text) => `'${text.replaceAll("'", '')}'`),
  anyText.map((text) => `"${text.replace(/[$`"\\]/g, '\\$&')}"`),
  oneOf(...HARSH.filter((mark) => mark !== '\n')).map((mark) => `\\${mark}`),
)

const ESCAPES = String.raw`\n \t \e \E \a \\ \' \" \? \q \x41 \x4 \x \xc3\xa9 \xe9 \101 \0 \1 \18 \777 \u41 \u00e9 \U00000041 \cB \cz \c \x{41} \8`
const ODD_PIECES = [
  ...HARSH,
  ...['\\\n', '\\\n', '$a', '$(a)', `\${a}`, '$[1]', '{a,b}', '{1..3}', '..', '","', '{', '}', '{}', 'x=', 'x[', '+='],
  ...["''", '""', '$"', "$'", ':~', '=~', '[ab]', '@(', '!(', '2', '>&', '&>', '<<', '-'],
]
const oddPart = fc.oneof(
  plainPart,
  textOf([...SAFE, ...'{}{}[]~#!$,', '..', '\\\n', "''"], 6, 1),
  textOf([...SAFE, ...HARSH, '\\\n', '\\\\', '\\$'], 5).map((text) => `"${text}"`),
  textOf([...'a1 "$\n', ...ESCAPES.split(' ')], 3).map((text) => `$'${text}'`),
  textOf([...'a $\\'], 3).map((text) => `$"${text}"`),
)

function scriptsOf(command: fc.Arbitrary<string>, separator: fc.Arbitrary<string>, afterGroup: fc.Arbitrary<string>) {
  const listOf = (item: fc.Arbitrary<string>) => joined(item, repeated(joined(separator, item), 2))
  const groupOf = (list: fc.Arbitrary<string>) =>
    joined(
      fc.oneof(
        list.map((text) => `( ${text})`),
        list.map((text) => `{ ${text}; }`),
      ),
      afterGroup,
    )
  const inner = mostly(command, groupOf(listOf(command)), 8)
  return joined(
    oneOf('', '', '', '! ', '# c\n'),
    listOf(mostly(command, groupOf(listOf(inner)), 6)),
    oneOf('', '', ';', '\n', ' # b', '&'),
  )
}

const SEPARATORS = [';', ' ; ', '\n', ' && ', '&&\n', ' || ', ' | ', '|', ' & ', ' |& ', ' #a \\\n']
const program = oneOf(...PROGRAMS, ...PROGRAMS, "'a'", '\\b', 'a"b"')

/** Plain words, quotes, lists and pipes. */
export const plainScript = scriptsOf(
  joined(program, repeated(joined(oneOf(' ', ' ', '\t', ' \\\n '), repeated(plainPart, 2, 1)), 3)),
  oneOf(...SEPARATORS),
  oneOf(''),
)

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))
const hexOf = (letter: string) => letter.charCodeAt(0).toString(16).padStart(2, '0')
const QUOTINGS = [
  (letter: string) => `\\${letter}`,
  (letter: string) => `'${letter}'`,
  (letter: string) => `"${letter}"`,
  (letter: string) => `"\\${letter}"`,
  (letter: string) => `$'${letter}'`,
  (letter: string) => `$'\\${letter}'`,
  (letter: string) => `$'\\x${hexOf(letter)}'`,
  (letter: string) => `$"${letter}"`,
]
/** Every ASCII character: bare, and in each kind of quotes and escapes. */
export const ASCII_PIECES = [...ASCII, ...QUOTINGS.flatMap((quote) => ASCII.map(quote))]

const asciiPiece = mostly(oneOf(...ASCII), oneOf(...ASCII_PIECES), 2)
const seldom = (part: fc.Arbitrary<string>) => mostly(oneOf(''), part, 3)
const bound = joined(seldom(asciiPiece), oneOf('', '1', '3', '-1', 'a', 'Y'), seldom(asciiPiece))
const parted = joined(oneOf('..', '..', ',', '.', ''), bound)

export const asciiWord = repeated(asciiPiece, 4, 1)
/** Sequences and lists, and what is nearly one. */
export const bracedWord = joined(
  seldom(asciiPiece),
  repeated(
    joined(oneOf('{', '{', '{', '\\{', '{{'), bound, repeated(parted, 2), oneOf('}', '}', '}', '\\}', '}}')),
    2,
    1,
  ),
  seldom(asciiPiece),
)

export const oddWord = repeated(oddPart, 2, 1)
const redirect = fc.oneof(
  oneOf('2>&1', '>&2', '>/dev/null', '&>/dev/null', '</dev/null', '3>&1-', '<&-', '>& 2'),
  joined(
    oneOf('>', '>>', '2>', '> ', '>|', '&>', '&>>', '<>', '>&', '1\\\n>', '12>', '{x}>'),
    mostly(oneOf('out', '1'), oddWord, 1),
  ),
)
const assignment = joined(oneOf('x=', 'x=', 'y=', 'y=', 'x+=', 'x\\\n=', '"x"='), mostly(oddWord, oneOf('')))
const oddCommand = joined(
  mostly(oneOf(''), joined(mostly(assignment, redirect), oneOf(' ')), 3),
  program,
  repeated(joined(mostly(oneOf(' '), oneOf('', '\\\n', ' \\\n'), 8), mostly(oddWord, redirect)), 2),
)

/** Scripts near the edge of what is understood. Some have a piece put in at any place. */
export const oddScript = fc
  .tuple(
    fc.oneof(oddCommand, scriptsOf(oddCommand, oneOf(...SEPARATORS), mostly(oneOf(''), redirect, 2)), plainScript),
    fc.array(fc.tuple(fc.nat(), oneOf(...ODD_PIECES)), { maxLength: 2 }),
  )
  .map(([script, edits]) => {
    const letters = [...script.replaceAll('/dev/null', '\0')]
    for (const [place, piece] of edits) letters.splice(place % (letters.length + 1), 0, piece)
    return letters.join('').replaceAll('\0', ' /dev/null ')
  })
