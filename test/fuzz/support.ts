import { readdirSync, readFileSync } from 'node:fs'
import { Worker } from 'node:worker_threads'
import ts from 'typescript'
import { expect } from 'vitest'
import { randomBelow } from '../../bench/workloads.ts'
import { atEnd } from '../support/processes.ts'
import { SEED } from '../support/seed.ts'

export const below = randomBelow(SEED)
export const pick = <T>(items: readonly T[]) => items[below(items.length)]

/** Every string that the test files in some folders spell out. */
export function corpusOf(...folders: string[]) {
  const texts = new Set<string>()
  const collect = (node: ts.Node) => {
    if (ts.isStringLiteralLike(node)) texts.add(node.text)
    const isTitle = (child) =>
      ts.isCallExpression(node) &&
      /^test/.test(node.expression.getText()) &&
      child === node.arguments[0] &&
      ts.isStringLiteral(child)
    if (!ts.isImportDeclaration(node)) node.forEachChild((child) => void (isTitle(child) || collect(child)))
  }
  for (const path of folders.flatMap((folder) =>
    readdirSync(`test/${folder}`).map((name) => `test/${folder}/${name}`),
  )) {
    collect(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true))
  }
  return [...texts]
}

const SPICES = [
  ...' \n\t\0"\'`\\{}[]()<>$%*-=:,.#&@09é😀İ\ud800',
  '__proto__',
  'constructor',
  '--',
  '::',
  '99999999999999999999',
  '1e999',
]

/** Cuts, repeats, spices and crosses text, up to a few times. */
export function mutated(text: string, corpus: readonly string[]) {
  let result = text
  for (let edits = below(4); edits > 0; edits--) {
    const start = below(result.length + 1)
    const end = start + below(4)
    const other = pick(corpus)
    const filling = pick([
      '',
      pick(SPICES),
      pick(SPICES),
      result.slice(start, end).repeat(pick([2, 3, 300])),
      other.slice(below(other.length + 1)),
    ])
    result = result.slice(0, start) + filling + result.slice(end)
  }
  return result
}

/** A loop that never ends cannot fail its own test, so another thread names the input and ends the run. */
const watchdog = new Worker(
  `let timer
  require('node:worker_threads').parentPort.on('message', (input) => {
    clearTimeout(timer)
    timer = input && setTimeout(() => {
      require('node:fs').writeSync(2, 'This input hangs: ' + input + '\\n')
      process.kill(process.pid, 'SIGKILL')
    }, 60000)
  })`,
  { eval: true },
)
atEnd(() => watchdog.terminate())

const prototypes = () =>
  [Object, Array, String, Function].flatMap((kind) =>
    [kind, kind.prototype].map((each) => Reflect.ownKeys(each).length),
  )
const untouched = prototypes()

/** Runs one case. It may not throw, hang or change a prototype. */
export async function attempt(input: unknown, run: () => unknown) {
  const shown = JSON.stringify(input)
  watchdog.postMessage(shown)
  try {
    await run()
    expect(prototypes()).toEqual(untouched)
  } catch (cause) {
    throw new Error(`this input fails: ${shown}`, { cause })
  } finally {
    watchdog.postMessage('')
  }
}
