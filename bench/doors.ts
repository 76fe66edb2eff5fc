import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { median, ROUNDS } from './rounds.ts'

const RUNS = 3 * ROUNDS
const BOT = ['test/support/bot.json', '--line', '/remind -r 2 1h30m tea']
const FIRST_DISPATCH = `
const start = performance.now()
const { catalog } = await import('argwire')
const bot = catalog({ prefixes: ['/'], commands: [{ name: 'seek', operands: [{ name: 'seconds', type: 'int' }] }] })
if (bot.dispatch({ line: '/seek 15' }).ok) console.log(performance.now() - start)`

/** How soon the library and the command give their first answer. */
export function measureDoors(): void {
  const cache = mkdtempSync(join(tmpdir(), 'argwire-bench-'))
  // No other variable is passed on, since some, such as NODE_EXTRA_CA_CERTS, slow even an empty `node`.
  const node = (args: string[], env = {}): string =>
    execFileSync(process.execPath, args, { env: { XDG_CACHE_HOME: cache, ...env }, encoding: 'utf8' })
  const dispatch = ['dist/bin/argwire.js', 'dispatch', ...BOT]
  const starts = new Map([
    ['an empty node', () => node(['-e', ''])],
    ['argwire dispatch', () => node(dispatch)],
    ['the same without its cache', () => node(dispatch, { NODE_DISABLE_COMPILE_CACHE: '1' })],
  ])
  const timed = (start: () => unknown): number => {
    const before = performance.now()
    start()
    return performance.now() - before
  }
  const runs = Array.from({ length: RUNS + 1 }, () => [...starts.values()].map(timed)).slice(1)
  console.log('\nFrom start to exit')
  for (const [place, name] of [...starts.keys()].entries()) {
    const milliseconds = median(runs.map((run) => run[place] ?? 0))
    const ratio = median(runs.map((run) => (run[place] ?? 0) / (run[0] ?? 0)))
    console.log(`  ${name.padEnd(28)}${milliseconds.toFixed(0).padStart(5)} ms  ratio ${ratio.toFixed(2)}`)
  }
  const imports = Array.from({ length: RUNS }, () =>
    Number.parseFloat(node(['--input-type=module', '-e', FIRST_DISPATCH])),
  )
  console.log(`\nImporting the library, and a first dispatch: ${median(imports).toFixed(0)} ms`)
  rmSync(cache, { recursive: true })
}
