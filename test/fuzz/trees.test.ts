import { expect, test } from 'vitest'
import { refusalOf } from '../support/answers.ts'
import { SYNTAXES } from '../support/arbitraries.ts'
import { verbsOf } from '../support/commands.ts'
import { sample } from '../support/seed.ts'
import { GRANT, trees } from '../support/trees.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const corpus = corpusOf('commands', 'table')
const someText = () => mutated(pick(corpus), corpus) || 'a'
const switches = (names: string) => names.split(' ').map((name) => () => ({ [name]: true }))
const HINTS = [
  () => ({ env: 'A' }),
  () => ({ suggestions: [someText()] }),
  () => ({ completes: 'file' }),
  () => ({ placeholder: someText() }),
]

/** Fields that fit the schema of each kind of part, whether or not they make sense where they land. */
const GRAFTS = {
  table: [
    ...switches('inherited attached once anyWord greedy multiple flatten hidden required'),
    ...HINTS,
    () => ({ implied: pick([null, '1', 1, []]) }),
    () => ({ name: pick(['a', '__proto__', 'NAME']), inherited: true }),
    () => ({ type: pick(['rest', 'help', 'version', 'func', 'genfunc', 'optionNameValue']) }),
    () => ({ count: 2 }),
    () => ({ aliases: [pick(['--', '-', '-1', 'list', '--help'])] }),
  ],
  operands: [
    ...switches('afterDashes trailingOptions rest multiple passOver optional'),
    ...HINTS,
    () => ({ type: 'string', rest: true, multiple: true, dispatches: true }),
    () => ({ multiple: true, minCount: below(3), maxCount: 1 + below(3) }),
    () => ({ lead: [someText()] }),
    () => ({ name: 'a' }),
  ],
  commands: [
    ...switches('joined runs hidden'),
    () => ({ defaultCommand: pick(['link', 'run']) }),
    () => ({ rules: [{ check: pick(['$a > 1', 'given("a")', someText()]) }] }),
    () => ({ examples: [pick(['link', 'run', someText()])] }),
    () => ({ translations: { de: { name: someText() } } }),
    () => ({ flags: { [pick(['strict', 'bareCluster', 'oneDash', 'passUnknown', 'noDefaults'])]: true } }),
  ],
}

function graft(command) {
  for (const [kind, grafts] of Object.entries(GRAFTS)) {
    for (const part of command[kind] ?? []) {
      if (below(12) === 0) Object.assign(part, pick(grafts)())
      graft(part)
    }
  }
  return command
}

function callEveryVerb(verbs, line: string, path: string[]) {
  const context = { grants: pick([[], [GRANT]]), locale: pick([undefined, 'de']), env: { A: pick(['1', 'x']) } }
  const call = { context, syntax: pick([undefined, undefined, ...SYNTAXES]) }
  const answer = verbs.dispatch({ line, allErrors: pick([true, false]), explain: true, ...call })
  const completed = verbs.complete({ line, cursor: below(line.length + 1), ...call })
  for (const { span } of [completed, ...(answer.errors ?? []), ...(answer.warnings ?? []), ...(answer.uses ?? [])]) {
    if (span !== undefined) expect([span.start <= span.end, span.end <= [...line].length]).toEqual([true, true])
  }
  const { command = path, values } = answer
  verbs.help({ command, ...call })
  verbs.invoke({ command, values, ...call })
  const rendered = verbs.render({ command, values, ...call })
  if (answer.ok && rendered.ok) expect(verbs.dispatch({ line: rendered.line, ...call }).values).toEqual(values)
  return answer.ok
}

test('a tree with fields in odd places is refused, or answers every verb', async () => {
  let accepted = 0
  for (const { catalog, lines } of sample(trees, 600)) {
    const odd = { ...graft(catalog), quiet: below(2) === 0, unwrap: below(2) === 0 }
    await attempt(odd, () => {
      let verbs = {}
      const refusal = refusalOf(() => (verbs = verbsOf(odd)))
      if (refusal !== 'no refusal') return expect(refusal).toMatch(/^definition \/\w/)
      verbs.exportCatalog({ format: pick(['mcp', 'discord', 'telegram']) })
      for (const { line, path } of lines) {
        const typed = pick([line, mutated(line, corpus), line.replace(' ', '_')])
        try {
          accepted += Number(callEveryVerb(verbs, typed, path))
        } catch (cause) {
          throw new Error(`in the line ${JSON.stringify(typed)}`, { cause })
        }
      }
    })
  }
  expect(accepted).toBeGreaterThan(200)
})
