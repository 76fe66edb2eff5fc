import { mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { workplace } from '../support/command-line.ts'

const ODD = ['dark blue', "it's", 'x$(touch ran)', 'y`touch ran`', 'z*', 'k:v', 'w\\n', 'größe']
const choice = (...choices) => ({ type: 'choice', choices })
const TOOL = {
  name: 'tool',
  table: [
    { key: '--verbose', aliases: ['-v'], type: 'flag', inherited: true, help: "Say more: it's $(touch ran)\nand more" },
    { key: '--folder', aliases: ['-C'], type: 'string', completes: 'directory' },
  ],
  commands: [
    {
      name: 'paint',
      aliases: ['p'],
      summary: 'Paint `touch ran`',
      table: [
        { key: '--color', aliases: ['-c'], ...choice('green', ...ODD) },
        { key: '--secret', type: 'string', hidden: true },
        { key: '--at', type: 'int', count: 2 },
        { key: '--input', type: 'string', completes: 'file' },
      ],
      operands: [
        { name: 'side', ...choice('north', 'south') },
        { name: 'tools', ...choice('brush'), multiple: true },
        { name: 'files', type: 'string', completes: 'file', afterDashes: true },
      ],
    },
    {
      name: 'remote',
      defaultCommand: 'show',
      commands: [
        { name: 'add' },
        { name: 'show', operands: [{ name: 'name', type: 'string', suggestions: ['origin'] }] },
      ],
    },
    { name: 'resize', template: 'WIDTH/9,SMOOTH/B' },
    { name: 'find', dialect: 'pairs', table: [{ key: 'has', ...choice('link') }] },
    { name: 'internal', hidden: true },
  ],
}

/** What is typed after `tool`, and the last word once Tab is pressed. */
const CASES = [
  ['pa', 'paint'],
  ['int', 'int'],
  ['-v -C remote pa', 'paint'],
  ['--folder su', 'sub folder/'],
  ['paint --col', '--color'],
  ['p --verb', '--verbose'],
  ['paint --fol', '--fol'],
  ['paint --sec', '--sec'],
  ['paint --secret north so', 'south'],
  ['paint --color gre', 'green'],
  ['paint --color=gre', '--color=green'],
  ['paint -vc gre', 'green'],
  ['paint -cgreen no', 'north'],
  ['paint --color=green --at 1 2 no', 'north'],
  ["paint --color 'dark blue' north br", 'brush'],
  ['paint north brush br', 'brush'],
  ['paint --input not', 'notes.txt'],
  ['paint --input=not', '--input=notes.txt'],
  ['paint north brush -- not', 'notes.txt'],
  ['remote a', 'add'],
  ['remote or', 'origin'],
  ['resize WIDTH 5 SM', 'SMOOTH'],
  ['find has:l', 'has:link'],
  ...ODD.map((word) => [`paint -c ${word.startsWith('gr') ? 'grö' : word[0]}`, word]),
]

const place = workplace({ 'tool.json': { syntax: 'shell', commands: [TOOL] }, 'notes.txt': '' })
mkdirSync(join(place.folder, 'sub folder'))

function install(shell, name, ...args) {
  const { stdout, stderr } = place.argwire(['export', shell, ...args])
  expect(stderr).toBe('')
  place.write(name, stdout)
}

/** Types each line into a shell on a terminal, with a Tab at its end, and gives the last word that the program gets. */
function typeInto(shell, setUp, lines, program = 'tool') {
  place.write('got', '')
  const recorder = `${program}() { shift $(($# - 1)); printf '%s\\n' "$1" >> got; }`
  const input = [recorder, setUp, ...lines.map((line) => `${program} ${line}\t`), 'exit', ''].join('\n')
  const { stdout } = place.run('script', ['-qec', shell, '/dev/null'], { input, env: { TERM: 'xterm' } })
  expect(stdout).not.toMatch(/_argwire\w*:|bash: |zsh: /)
  expect(readdirSync(place.folder)).not.toContain('ran')
  return readFileSync(join(place.folder, 'got'), 'utf8').split('\n').slice(0, -1)
}

const typed = CASES.map(([line]) => line)
const withAnswers = (words) => typed.map((line, place) => [line, words[place]])

test('Bash completes', () => {
  install('bash', 'tool.bash', 'tool.json')
  expect(withAnswers(typeInto('bash --norc -iu', '. ./tool.bash', typed))).toEqual(CASES)
  expect(typeInto('bash --norc -i', '. ./tool.bash', ["paint -c 'dark b", 'paint -c k:'])).toEqual(['dark blue', 'k:v'])
})

test.each([
  ['sourced', 'autoload -U compinit; compinit -u -D; . ./_tool'],
  ['from fpath', 'fpath=($PWD $fpath); autoload -U compinit; compinit -u -D'],
])('zsh completes, %s', (_, setUp) => {
  install('zsh', '_tool', 'tool.json')
  expect(withAnswers(typeInto('zsh -fi', `unsetopt auto_remove_slash; ${setUp}`, typed))).toEqual(CASES)
})

test('fish completes', () => {
  install('fish', 'tool.fish', 'tool.json')
  const script = 'source tool.fish; for line in $argv; complete -C "tool $line"; echo /; end'
  const { stdout, stderr } = place.run('fish', [
    '--no-config',
    '-c',
    script,
    '--',
    ...typed,
    'paint --v',
    'remote add ',
  ])
  const lists = stdout.split(/^\/\n/m)
  expect([stderr, readdirSync(place.folder).includes('ran')]).toEqual(['', false])
  // It also offers words that only resemble what was typed.
  const words = typed.map((line, place) => {
    const start = line.split(' ').at(-1)
    return (
      lists[place]
        .split('\n')
        .map((each) => each.split('\t')[0])
        .find((word) => word.startsWith(start)) ?? start
    )
  })
  expect(withAnswers(words)).toEqual(CASES)
  expect(lists[typed.length]).toContain("--verbose\tSay more: it's $(touch ran)\n")
  expect(lists[typed.length + 1]).toContain('--help')
})

test("a catalog that lists a program's commands is named by its file, or by --name", () => {
  place.write('my-app.catalog.json', { commands: TOOL.commands })
  install('bash', 'a.bash', 'my-app.catalog.json')
  install('bash', 'b.bash', 'my-app.catalog.json', '--name', 'other')
  for (const program of ['my-app', 'other'])
    expect(typeInto('bash --norc -i', '. ./a.bash; . ./b.bash', ['pa'], program)).toEqual(['paint'])
  expect(place.argwire(['export', 'zsh', 'tool.json', '--name', 'a\ntouch ran']).status).toBe(2)
})
