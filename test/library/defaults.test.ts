import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { table } from '../../src/index.ts'

const name = fc.oneof(
  fc.string({ unit: 'binary', minLength: 1 }),
  fc.constantFrom('__proto__', 'constructor', 'values', '7', '"}),process.exit(1),({"', '\u2028', '\\'),
)
const declaration = fc.constantFrom(
  { type: 'flag' },
  { type: 'counter' },
  { type: 'double', default: -0 },
  { type: 'string', default: '"' },
  { type: 'string', multiple: true, default: ['a'] },
  { type: 'int' },
)

test('a table gives the same values at its hundredth parse as at its first, whatever its names', () => {
  const options = fc.uniqueArray(fc.tuple(name, declaration), { minLength: 1, selector: ([each]) => each })
  fc.assert(
    fc.property(options, (all) => {
      const parser = table(all.map(([name, declared], place) => ({ key: `-${place}k`, name, ...declared })))
      const parse = () => parser.parse({ argv: ['p', '-0k', '1'] }).values
      const first = parse()
      for (let time = 0; time < 100; time++) {
        const values = parse()
        for (const each of Object.keys(values))
          Array.isArray(values[each]) ? values[each].push('x') : delete values[each]
      }
      const last = parse()
      expect(Object.entries(last)).toEqual(Object.entries(first))
      expect(Object.getPrototypeOf(last)).toBe(Object.prototype)
    }),
  )
})

test('it does so also where no code may be compiled', () => {
  const script = `import { table } from './src/index.ts'
    const parser = table([{ key: '-a', type: 'flag' }])
    console.log(JSON.stringify(Array.from({ length: 100 }, () => parser.parse({ argv: ['p'] })).at(-1).values))`
  const flags = ['--disallow-code-generation-from-strings', '--import', 'tsx', '--input-type=module', '-e', script]
  expect(JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }))).toEqual({ a: false })
}, 30_000)
