import { type CostlyRequest, command, filled, LINE, many, words } from './parts.ts'

const wrapper = command({
  operands: [{ name: 'program', type: 'string', rest: true, multiple: true, dispatches: true }],
})

const guarded = command({
  table: [
    { key: '-w', type: 'string' },
    ...many(1999, (place) => ({ key: `--k${place}`, type: 'flag', needs: ['x'] })),
  ],
})

function checking(make: () => string, catalog = words): CostlyRequest {
  return () => ['commands/script', { catalog, script: make(), allow: ['globs', 'assignments', 'redirects'] }]
}

export const SCRIPTS: Record<string, CostlyRequest> = {
  'a script of open substitutions': checking(() => filled('$((', LINE)),
  'a script of the deepest substitutions': checking(() => `${'$(case a in a) '.repeat(9)}${filled('a ', LINE - 200)}`),
  'a script of nested groups': checking(() => `${'{ '.repeat(200)}${'a;'.repeat(1000)}${'} >x;'.repeat(200)}`),
  'a script of nested functions': checking(() => filled('f() ', LINE)),
  'a script of escapes': checking(() => `a ${"$'\\n'".repeat(LINE / 5)}`),
  'a script of globs': checking(() => `a ${filled('x* ', LINE)}`),
  'a script of unknown commands': checking(() => many(1000, (place) => `${'😀'.repeat(50)}${place}`).join(';')),
  'a long redirection of many commands': checking(() => `(${'a;'.repeat(1000)}) >${'x'.repeat(LINE - 2100)}`),
  'many redirections of many commands': checking(() => `(${'a;'.repeat(1000)})${filled(' >x', LINE - 2100)}`),
  'a script of wrapped commands': checking(() => filled('a ', LINE), wrapper),
  'a script of braces': checking(() => `a ${filled('{}.', LINE)}`),
  'values that may be forbidden keys': checking(() => `a ${filled('-w -z ', LINE)}`, guarded),
  'dashed words to render for a program': () => [
    'commands/render',
    { catalog: { ...words, syntax: 'shell' }, command: ['a'], values: { words: many(7000, () => "-'") } },
  ],
}
