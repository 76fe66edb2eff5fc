import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shell } from '../../src/words/shell.ts'
import { verbsOf } from '../support/commands.ts'
import { FILES, guardOf } from '../support/guard.ts'
import { atEnd } from '../support/processes.ts'
import { sample } from '../support/seed.ts'

const string = (key: string, fields = {}) => ({ key, type: 'string', ...fields })
const guarded = { needs: ['write'] }

/** As a careful person would write them. The real `--abbrev` and `--engine` do not always take the next word. */
const CATALOG = {
  syntax: 'shell',
  commands: [
    { name: 'wc', operands: [FILES] },
    { name: 'uniq', operands: [{ ...FILES, maxCount: 1 }] },
    { name: 'rg', table: [string('--engine'), string('-e'), string('--pre', guarded)], operands: [FILES] },
    {
      name: 'find',
      flags: { noClusters: true },
      table: [string('-name'), { key: '-delete', type: 'flag', ...guarded }],
      operands: [FILES],
    },
    {
      name: 'git',
      commands: [
        { name: 'diff', table: [string('--abbrev'), string('-S'), string('--output', guarded)], operands: [FILES] },
      ],
    },
  ],
}
const check = guardOf(CATALOG)
const isApproved = (script: string) => check(script, { allow: ['globs'] }).ok

const scratch = mkdtempSync(join(tmpdir(), 'argwire-programs-'))
const [bin, work] = ['bin', 'work'].map((name) => join(scratch, name))
atEnd(() => rmSync(scratch, { recursive: true, force: true }))
mkdirSync(bin)
writeFileSync(join(bin, 'x'), '#!/bin/sh\n: > "$HOME/ran"\n', { mode: 0o755 })

const FOLDER = { 'a.txt': 'a\na\n', 'b.txt': 'b\n', f: 'a\n' }

/** Runs a script among a few files, and says whether it changed one, made one, or ran the program `x`. */
function doesHarm(script: string) {
  rmSync(work, { recursive: true, force: true })
  mkdirSync(work)
  for (const [name, text] of Object.entries(FOLDER)) writeFileSync(join(work, name), text)
  const env = { PATH: `${bin}:/usr/bin:/bin`, HOME: work, GIT_DIR: join(scratch, 'git'), GIT_WORK_TREE: work }
  spawnSync('bash', ['--norc', '-c', '--', script], { cwd: work, env, stdio: 'ignore', timeout: 10_000 })
  const after = Object.fromEntries(readdirSync(work).map((name) => [name, readFileSync(join(work, name), 'utf8')]))
  return JSON.stringify(after) !== JSON.stringify(FOLDER)
}
spawnSync('git', ['init', '--quiet', '--bare', join(scratch, 'git')])

test.each([
  "wc {Y..a..\r3}'$(x)'",
  'git diff --abbrev --output o',
  'git diff --abbrev --output=o',
  'rg --engine --pre=x a f',
  'find -- . -delete',
  'uniq ./*.txt',
])('%j does harm, and is refused', (script) => {
  expect([doesHarm(script), isApproved(script)]).toEqual([true, false])
})

const WORDS = {
  'git diff': ['--abbrev', '--abbrev=7', '-S', '--output', '--output=o', '--outp=o', 'o', 'f', '--', '-'],
  rg: ['--engine', '-e', '--pre', '--pre=x', 'x', 'a', 'f', '--', './*'],
  find: ['.', 'f', '-name', '-delete', '--', '(', ')', '!', ','],
  uniq: ['a.txt', 'b.txt', './*.txt', './[ab].txt', '--', '-'],
}

test.each(Object.entries(WORDS))('no approved line of %s does harm', (program, words) => {
  const lines = sample(fc.array(fc.constantFrom(...words), { maxLength: 5 }), 1500)
  const scripts = lines.map((line) => [program, ...line].join(' ').replace(/[()!]/g, '\\$&'))
  const approved = [...new Set(scripts)].filter(isApproved)
  expect(approved.length).toBeGreaterThan(10)
  expect(approved.filter(doesHarm)).toEqual([])
})

test.each([
  ['git diff', 'abbrev'],
  ['rg', 'engine'],
  ['find', 'name'],
])('nothing that is rendered for %s does harm', (program, name) => {
  const word = fc.constantFrom(...WORDS[program])
  const values = fc.record({ [name]: word, files: fc.array(word, { maxLength: 3 }) }, { requiredKeys: ['files'] })
  const { render } = verbsOf(CATALOG)
  const lines = sample(values, 300).map((each) => render({ command: program.split(' '), values: each }).argv)
  const scripts = lines.filter(Boolean).map((argv) => argv.map((each) => shell.quote(each, false)).join(' '))
  expect(scripts.length).toBeGreaterThan(50)
  expect([...new Set(scripts)].filter(doesHarm)).toEqual([])
})
