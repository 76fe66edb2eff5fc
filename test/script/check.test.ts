import { expect, test } from 'vitest'
import { FILES, guardOf, TOOLS } from '../support/guard.ts'

const check = guardOf(TOOLS)
const ALL = { allow: ['globs', 'assignments', 'redirects'] }

/** The code of the fault, and the text that its span covers. */
function faultOf(script: string, fields = {}, guard = check) {
  const { ok, error } = guard(script, fields)
  return ok ? 'none' : `${error.code} ${[...script].slice(error.span.start, error.span.end).join('')}`
}

test('each command gets its dispatch answer, and a span in code points', () => {
  expect(check("echo '😀' | vcs -C a st # why\n")).toEqual({
    ok: true,
    results: [
      { ok: true, command: ['echo'], values: { files: ['😀'] }, specified: ['files'], span: { start: 0, end: 8 } },
      expect.objectContaining({
        command: ['vcs', 'status'],
        values: expect.objectContaining({ C: 'a' }),
        span: { start: 11, end: 22 },
      }),
    ],
  })
})

test('a refused script has an answer for every command', () => {
  const { results } = check('ls; echo $x; wipe; if ls; then ls; fi; ls')
  expect(results.map(({ error }) => error?.code)).toEqual([
    undefined,
    'dynamic',
    'unknown-command',
    'dynamic',
    undefined,
  ])
  expect(results[1].error).toMatchObject({ index: 1, command: ['echo'] })
})

test.each([
  ['echo 😀; wipe; echo $x', 'unknown-command wipe'],
  ['echo $x; wipe', 'dynamic $x'],
  ['wipe $x', 'unknown-command wipe'],
  ['$x a', 'dynamic $x'],
  ['vcs $x', 'dynamic $x'],
  ['vcs push $x -f', 'dynamic $x'],
  ['show >x', 'forbidden >x'],
  ['{ ls; wipe; } >x', 'unknown-command wipe'],
  ['{ ls; ls; } >x; wipe', 'forbidden >x'],
  ['eval a', 'dynamic eval'],
  ['export a', 'dynamic export'],
  ['cd a', 'unknown-command cd'],
  ["ls; echo 'a", "syntax 'a"],
])('the first fault of %j is %s', (script, fault) => {
  expect(faultOf(script)).toBe(fault)
})

test('a missing word is missed at the end of its own command', () => {
  expect(check('show; ls').error).toMatchObject({ code: 'wrong-arguments', span: { start: 4, end: 4 } })
})

test.each(['-f', "'-f'", '"--force"', '--for\\\nce', "$'\\x2df'", '-qf', '--force=false'])(
  '%j needs its grant',
  (word) => {
    expect(faultOf(`vcs push ${word}`)).toBe(`forbidden ${word}`)
    expect(faultOf(`timeout 5 vcs push ${word}`)).toBe(`forbidden ${word}`)
    expect(faultOf(`vcs push ${word}`, { context: { grants: ['admin'] } })).toBe('none')
  },
)

test.each(['--force', '--fo', '-xf', '--force=1', '--no-force'])(
  'an operand that may mean %j is forbidden before --',
  (word) => {
    expect(faultOf(`sync a ${word}`)).toBe(`forbidden ${word}`)
    expect(faultOf(`sync -- a ${word}`)).toBe('none')
  },
)

test.each([
  ...['/bin/ls', './ls', 'LS', 'ｌｓ', '::ls', '/ls', 'ls@bot', 'l', 'auflisten', 'other', "'*ls*'"],
  ...[
    'vcs stat',
    'vcs STATUS',
    'vcs push --qui',
    'vcs push --no-quiet',
    'vcs push --QUIET',
    'show --as js a',
    'show --as yaml a',
  ],
])('%j is not what was declared, even in a catalog for chat', (script) => {
  const [ls, ...others] = TOOLS.commands
  const commands = [{ ...ls, translations: { de: { name: 'auflisten' } } }, ...others]
  const casual = guardOf({ prefixes: ['/'], botName: 'bot', abbreviations: 'all', defaultCommand: 'echo', commands })
  const fields = { context: { locale: 'de' } }
  expect(['ls', script, `timeout 5 ${script}`].map((each) => casual(each, fields).ok)).toEqual([true, false, false])
})

test('an accepted command has its assignments, and the redirections of its groups before its own', () => {
  const { results } = check("(A=1 __proto__='a b' ls 2>&1; ls <in) >> 'my log'", ALL)
  const log = { operator: '>>', target: 'my log' }
  expect(results.map(({ assignments, redirects }) => [JSON.stringify(assignments), redirects])).toEqual([
    ['{"A":"1","__proto__":"a b"}', [log, { operator: '2>&', target: '1' }]],
    ['{}', [log, { operator: '<', target: 'in' }]],
  ])
})

test.each([
  ...['ls ./*.txt', 'ls a* "b c"/?', 'ls -- * -*', 'sync a b*', 'vcs status src/[ab]'],
  ...['lint ./f*', 'lint a f*', 'lint -- f*', 'copy src/e*'],
])('the glob of %j stays a list of files', (script) => {
  expect([faultOf(script, ALL), check(script).error.code]).toEqual(['none', 'dynamic'])
})

test.each([
  ...[
    'ls *',
    'ls ?a',
    'ls [-]f',
    "ls ''*",
    'ls * --',
    'sync a -*',
    'sync a \\-*',
    'l*',
    'show ./*',
    'vcs -C ./* status',
  ],
  ...['lint f*', 'copy e*', 'timeout 5 ls ./*', 'env a=* ls', 'printf a*', 'ls >./*'],
])('the glob of %j could become something else', (script) => {
  expect(faultOf(script, ALL)).toMatch(/^dynamic .*[*?[]/)
})

test.each([
  ['env A=1 timeout 5 ls a', 'none'],
  ['timeout 5 wipe', 'unknown-command wipe'],
  ['timeout 5 eval a', 'dynamic eval'],
  ['env timeout 5 printf %n a', 'dynamic %n'],
  ['env PATH=. ls', 'forbidden PATH=.'],
  ['timeout 5 env A=1 "LD_PRELOAD=x" ls', 'forbidden "LD_PRELOAD=x"'],
  ['timeout 5 A=1 ls', 'unknown-command A=1'],
  ['env echo PATH=.', 'none'],
])('behind a wrapper, the fault of %j is %s', (script, fault) => {
  expect(faultOf(script, ALL)).toBe(fault)
})

test('an unknown option may take the -- after it, so a glob there is still loose', () => {
  const guard = guardOf({ commands: [{ name: 'a', flags: { passUnknown: true }, operands: [FILES] }] })
  expect(['a -x b -- *', 'a -x -- *'].map((script) => faultOf(script, ALL, guard))).toEqual(['none', 'dynamic *'])
})
