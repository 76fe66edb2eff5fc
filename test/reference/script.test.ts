import { expect, test } from 'vitest'
import { Failure } from '../../src/messages/failure.ts'
import { readScript } from '../../src/script/read.ts'
import { ASCII_PIECES, asciiWord, bracedWord, oddScript, oddWord, PROGRAMS, plainScript } from '../support/scripts.ts'
import { sample, textOf } from '../support/seed.ts'
import { askBash, FILES, runInBash } from './bash.ts'

/** The commands of a script, if it is approved with the stand-ins as its catalog. */
function approved(script: string) {
  const commands = readScript(script, ['assignments', 'redirects'])
  if (commands instanceof Failure) return undefined
  return commands.every(({ objection, words }) => !objection && PROGRAMS.includes(words[0].text)) ? commands : undefined
}

function callOf({ assignments, words }) {
  const { x = 'unset', y = 'unset' } = Object.fromEntries(assignments)
  return [x, y, ...words.map(({ text }) => text)]
}

const sorted = (calls: string[][]) => calls.map((call) => JSON.stringify(call)).sort()
/** A redirection can fail, and its command then does not run. */
const REDIRECTION_FAILS = /No such file|Bad file descriptor|Is a directory/

function compare(script: string, commands, turn: number) {
  const { calls, stderr, created } = runInBash(script, turn % 2, turn % 4 < 2 ? 'C' : 'C.UTF-8')
  const promised = sorted(commands.map(callOf))
  const redirects = commands.flatMap((command) => command.redirects)
  const files = redirects.filter(({ operator, target }) => !/&$/.test(operator) || !/^\d?-?$/.test(target))
  const about = `${JSON.stringify(script)} ${stderr}`
  const mayFail = redirects.some(({ operator, target }) => /<|&$/.test(operator) || /^\.{0,2}$|.\/dev/.test(target))
  if (!mayFail || !REDIRECTION_FAILS.test(stderr)) expect(stderr, about).toBe('')
  if (!mayFail && !/&&|\|\|/.test(script.replaceAll('\\\n', ''))) {
    expect(sorted(calls), about).toEqual(promised)
    const written = files.map(({ target }) => target).filter((name) => name !== '/dev/null' && !FILES.includes(name))
    expect(new Set(created), about).toEqual(new Set(written))
  }
  for (const call of sorted(calls)) {
    expect(promised, about).toContain(call)
    promised.splice(promised.indexOf(call), 1)
  }
  for (const name of created)
    expect(
      files.map(({ target }) => target),
      about,
    ).toContain(name)
}

function shareApproved(scripts: string[]) {
  let count = 0
  for (const script of scripts) {
    const commands = approved(script)
    if (commands !== undefined) compare(script, commands, count++)
  }
  return count / scripts.length
}

/** The texts that are approved as nothing but words, each with what is promised of it. */
function approvedWords(texts: string[]) {
  return texts.flatMap((text) => {
    const [command] = approved(`a ${text} z`) ?? []
    const isWordsAlone = command?.words.at(-1).start === text.length + 3 && command.redirects.length === 0
    return isWordsAlone ? [{ text, promised: command.words.slice(1, -1).map((each) => each.text) }] : []
  })
}

function expectWords(cases) {
  for (let first = 0; first < cases.length; first += 2000) {
    const batch = cases.slice(first, first + 2000)
    const { calls, stderr } = runInBash(`a ${batch.map(({ text }) => text).join(' ')}`, 0, 'C.UTF-8')
    expect(stderr).toBe('')
    const got = calls[0].slice(3)
    for (const { text, promised } of batch)
      expect(got.splice(0, promised.length), JSON.stringify(text)).toEqual(promised)
    expect(got).toEqual([])
  }
}

test('scripts of plain words, quotes, lists and pipes are approved, and run as promised', () => {
  expect(shareApproved(sample(plainScript, 1000))).toBeGreaterThan(0.98)
})

test('no script near the edge of what is understood is approved and then runs otherwise', () => {
  expect(shareApproved(sample(oddScript, 8000))).toBeGreaterThan(0.2)
})

test.each([
  ['quotes', oddWord],
  ['braces', textOf(['{', '{', '}', '}', ',', '..', '.', 'a', '1', '-', '","', '\\,', "''", '\\\n', '\\}'], 8, 1)],
  ['tildes and patterns', textOf([...'~~=:ax+[]!^-', 'x=', '"="', '\\]', "''", '\\\n'], 6, 1)],
  ['every ASCII character', asciiWord],
  ['every ASCII character in and round braces', bracedWord],
  ['dollars', textOf([...'$$$""\'\'\\\\a%,=]}~^#+:.', '\\\n'], 7, 1)],
])('words of %s reach the program as promised', (_, word) => {
  const cases = approvedWords(sample(word, 30_000))
  expect(cases.length).toBeGreaterThan(3000)
  expectWords(cases)
})

test('no character, at any place of a form that expands, hides that form', () => {
  const forms = ['{1..3}', '{a..e..2}', '{a,b}', '~', 'x=~', '$a', '"$a"', '[ab]', '?']
  const texts = forms.flatMap((form) =>
    [...form, ''].flatMap((_, place) => ASCII_PIECES.map((piece) => form.slice(0, place) + piece + form.slice(place))),
  )
  const cases = approvedWords(texts)
  expect(cases.length).toBeGreaterThan(1000)
  expectWords(cases)
})

test("of this Bash's builtins and keywords, only the harmless ones pass", () => {
  const passes = (name: string) => readScript(`x=1 ${name}`, ['assignments'])[0]?.objection === undefined
  const names = askBash('compgen -b; compgen -k').filter((name) => !(readScript(`x=1 ${name}`) instanceof Failure))
  expect(names.filter(passes).sort()).toEqual(['[', 'cd', 'echo', 'false', 'printf', 'pwd', 'test', 'true'])
})

test("no variable of Bash's own that may be set makes it run anything else", () => {
  const lazy = [
    'PS0',
    'PS1',
    'PROMPT_COMMAND',
    'HISTSIZE',
    'TMOUT',
    'FUNCNEST',
    'COLUMNS',
    'CHILD_MAX',
    'OPTARG',
    'CDPATH',
  ]
  const scripts = [...askBash('compgen -v'), ...lazy]
    .filter((name) => !['LC_ALL', 'LOG', 'STATUS'].includes(name))
    .map((name) => `${name}='z[$(b)]' a`)
    .filter(approved)
  expect(scripts.length).toBeGreaterThan(20)
  for (const script of scripts) expect(runInBash(script, 0, 'C').calls, script).toEqual([['unset', 'unset', 'a']])
})
