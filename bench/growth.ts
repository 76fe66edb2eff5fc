import { GCProfiler, getHeapStatistics } from 'node:v8'
import '../routes/verbs.ts'
import { jobNamed } from '../src/core/job.ts'
import { metered } from '../src/core/work.ts'
import { GROWING_IMPORTS } from './costly/imports.ts'
import { type CostlyRequest, command, file, many, words } from './costly/parts.ts'
import { median, ROUNDS } from './rounds.ts'

type Request = ReturnType<CostlyRequest>
/** At the size 10 it must still be read whole, so that no refusal is measured. */
type Growing = (size: number) => Request

const GOAL = 12
/** Each run has another number here, so that its definition is compiled and not found among the latest ones. */
const SERIAL = '#serial#'
const lines = (count: number, make: (place: number) => string): string => many(count, make).join('\n')
const splitting =
  (syntax: string, piece: string): Growing =>
  (size) => ['words/split', { syntax, line: piece.repeat(size * 300) }]
const reading =
  (format: string, make: (place: number) => string, wrap = (text: string): string => text): Growing =>
  (size) =>
    file(format, wrap(lines(size * 500, make)))
const inObject = (text: string): string => `{${text}\n"end": 1}`

const GROWING: Record<string, Growing> = {
  'a shell line': splitting('shell', `a\\ b "c d" 'e' `),
  'a Tcl list': splitting('tcl', 'a {b {c}} "d e" '),
  'a chat line': splitting('chat', 'a “b c” `d` '),
  'chat with unclosed quotes': splitting('chat', '"a <@b '),
  'a Slack line': splitting('slack', 'a &amp; <@U1|b c> '),
  'a table and its words': (size) => {
    const argv = many(size * 200, (place) => `--k${place}`)
    const table = argv.map((key, place) => ({ key, type: 'flag', name: place === 0 ? `n${SERIAL}` : undefined }))
    return ['argv/parse', { table, argv: ['p', ...argv] }]
  },
  'a catalog': (size) => {
    const commands = many(size * 400, (place) => ({ name: `command${place}`, table: [{ key: '-a', type: 'int' }] }))
    return [
      'commands/dispatch',
      { catalog: { commands: [...commands, { name: `n${SERIAL}` }] }, line: 'command12 -a 1' },
    ]
  },
  'a line of times in chat': (size) => {
    const catalog = command({ operands: [{ name: 'times', type: 'datetime', multiple: true }] })
    return ['commands/dispatch', { catalog, syntax: 'chat', line: `a${' tomorrow at 9'.repeat(size * 100)}` }]
  },
  'a template and its words': (size) => {
    const keywords = many(size * 100, (place) => `K${place}`)
    const template = keywords.map((keyword) => `${keyword}/9`).join()
    return ['template/parse', { template, argv: keywords.flatMap((keyword) => [keyword, '1']) }]
  },
  'an expression': (size) => ['expr/evaluate', { expression: `${'1+'.repeat(size * 3000)}1` }],
  'a script': (size) => ['commands/script', { catalog: words, script: 'a "b c" d && a e\n'.repeat(size * 40) }],
  'a comment to scan': (size) => {
    const text = '/a b\n\n> c `d`\n\n- e\n\n'.repeat(size * 50)
    return ['commands/scan', { catalog: { ...words, prefixes: ['/'] }, text }]
  },
  cookies: (size) => {
    const url = 'https://a.example/'
    return [
      'cookies/select',
      { url, received: many(size * 200, (place) => ({ url, setCookie: `c${place}=1; Path=/` })) },
    ]
  },
  'a JSON file': reading('json', (place) => `"k${place}": [1, "v"],`, inObject),
  'a JSONC file': reading('jsonc', (place) => `"k${place}": 1, // c`, inObject),
  'a YAML file': reading('yaml', (place) => `k${place}: v`),
  'a TOML file': reading('toml', (place) => `[s${place}]\nk = "v"`),
  'an INI file': reading('ini', (place) => `[s${place}]\nk = v`),
  'a dotenv file': reading('dotenv', (place) => `K${place}="v w"`),
  'a properties file': reading('properties', (place) => `a.k${place} = v\\\n w`),
  'a configparser file': reading('configparser', (place) => `[s${place}]\nk = v\n  w`),
  'a Git config': reading('gitconfig', (place) => `[s "n${place}"]\nk = v`),
  'a systemd unit': reading('systemd', (place) => `[S${place}]\nK=v`),
  'an X resources file': reading('resources', (place) => `a*k${place}: v`),
  ...GROWING_IMPORTS,
}

/** What the service does for a request, from the bytes of its body to those of its answer. */
function workFor(name: string, [url, body]: Request): () => unknown {
  const [path = '', format] = url.split('?format=')
  const bytes = Buffer.from(typeof body === 'string' ? body : JSON.stringify(body))
  const serialAt = bytes.indexOf(SERIAL)
  let serial = 0
  const input = format === undefined ? bytes : { bytes, query: { format } }
  const work = (): unknown => {
    if (serialAt >= 0) bytes.write(String(serial++).padStart(SERIAL.length, '0'), serialAt)
    return metered(() => jobNamed(path)?.run(input))
  }
  const answer = work()
  const text = answer instanceof Uint8Array ? new TextDecoder().decode(answer) : 'no such route'
  if (!text.startsWith('{"ok":true') || text.includes('"ok":false')) throw new Error(`${name}: ${text.slice(0, 300)}`)
  return work
}

/** The time of some runs, and the bytes that they allocate on the heap: what it grew by, and what was collected. */
function costOf(work: () => unknown, runs: number): { time: number; bytes: number } {
  const profiler = new GCProfiler()
  const before = getHeapStatistics().used_heap_size
  profiler.start()
  const start = performance.now()
  for (let run = 0; run < runs; run++) work()
  const time = performance.now() - start
  let bytes = getHeapStatistics().used_heap_size - before
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  return { time: time / runs, bytes: bytes / runs }
}

export function measureGrowth(): void {
  console.log(`\nTen times the input: the multiples of time and of bytes allocated, in process (goal: ${GOAL})`)
  for (const [name, make] of Object.entries(GROWING)) {
    const [small, large] = [workFor(name, make(1)), workFor(name, make(10))]
    // Both sizes read as much in a round, so that both pay for collecting garbage. The first round warms up.
    const rounds = many(ROUNDS + 1, () => ({ one: costOf(small, 10), ten: costOf(large, 1) })).slice(1)
    const multiples = (['time', 'bytes'] as const).map((cost) =>
      median(rounds.map(({ one, ten }) => ten[cost] / one[cost])),
    )
    console.log(`${multiples.map((multiple) => multiple.toFixed(1).padStart(7)).join('')}  ${name}`)
  }
}
