import { expect, test } from 'vitest'
import { fig, help, usage } from './support.ts'

const page = (...keys: string[]) =>
  `Usage: ship [OPTION]... [FILE]...\n\n${keys.map((key) => `  ${key.padEnd(20)}  do something`).join('\n')}\n`
const spec = (...keys: string[]) => ({
  name: 'ship',
  options: keys.map((name) => ({ name })),
  args: { name: 'file', isVariadic: true, isOptional: true },
})

test.each([
  [['-delete', '-print', '--help', '--version'], true],
  [['-delete'], true],
  [['-all', '-long', '--color', '--width', '--sort'], true],
  [['-a', '-l', '--all'], undefined],
  [['-a', '-l', '-la'], undefined],
  [['-name', '--all', '--long'], undefined],
])('the keys %j give noDashes: %s', (keys, noDashes) => {
  for (const { program } of [help(page(...keys)), fig(spec(...keys))]) expect(program.flags?.noDashes).toBe(noDashes)
})

test('an imported program with such keys takes no operand that may be one', () => {
  const { given, render } = help(page('-delete', '-print'))
  expect(given('ship -- . -exec')).toBe('unexpected-argument')
  expect(render({ command: ['ship'], values: { file: ['.', '-exec'] } }).ok).toBe(false)
})

test('the flag holds for subcommands too', () => {
  const { given } = fig({ name: 'p', options: [{ name: '-delete' }], subcommands: [spec('--all')] })
  expect(given('p ship -- -delete')).toBe('unexpected-argument')
})

test('a source that says how its program reads "--" is believed', () => {
  const go = help('Usage of ship:\n  -port int\n    \tthe port\n  -verbose\n    \tsay more\n')
  expect(go.program.flags).toMatchObject({ oneDash: true })
  const dashed = usage('flag "-all"\narg "[rest]..." double_dash="required"')
  expect([go, dashed].map(({ program }) => program.flags?.noDashes)).toEqual([undefined, undefined])
})
