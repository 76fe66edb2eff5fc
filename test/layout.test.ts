import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path/posix'
import { expect, test } from 'vitest'
import { REQUEST_LIMITS } from '../schemas/limits.ts'
import { LIMITS } from '../src/core/limits.ts'

/** From the top down. Folders in one string are peers, which may not import each other. */
const LAYERS = [
  'bin',
  'routes',
  'src/store src/library',
  'src/events src/script src/import',
  'src/commands',
  'src/table src/template src/config src/cookies',
  'src/values',
  'src/expr src/text',
  'src/words src/scalars src/schema',
  'src/messages',
  'src/core',
  'schemas',
].map((peers) => peers.split(' '))
/** Both read Tcl's white space, which is defined once. */
const BETWEEN_PEERS = ['src/words → src/scalars']

const folderOf = (file: string) =>
  file === 'src/index.ts' ? 'src/library' : LAYERS.flat().find((folder) => file.startsWith(`${folder}/`))
const depthOf = (file: string) => LAYERS.findIndex((peers) => peers.includes(folderOf(file)))

const imports = ['bin', 'routes', 'schemas', 'src']
  .flatMap((top) => readdirSync(top, { recursive: true }).map((name) => join(top, String(name).replaceAll('\\', '/'))))
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/^import (type )?[^']*'([^']+)'|import\('([^']+)'\)/gm)].map(
      ([, typeOnly, name, lazyName = name]) => ({
        file,
        typeOnly,
        target: lazyName.startsWith('.') ? join(dirname(file), lazyName) : lazyName,
      }),
    ),
  )
const offenders = (isWrong) => imports.filter(isWrong).map(({ file, target }) => `${file} → ${target}`)

test('every file is in a layer, and imports point down', () => {
  expect(imports.length).toBeGreaterThan(500)
  expect(offenders(({ file }) => depthOf(file) < 0)).toEqual([])
  const crossesUpwards = ({ file, target }) =>
    target.endsWith('.ts') &&
    folderOf(file) !== folderOf(target) &&
    depthOf(target) <= depthOf(file) &&
    !BETWEEN_PEERS.includes(`${folderOf(file)} → ${folderOf(target)}`)
  expect(offenders(crossesUpwards)).toEqual([])
})

test('src takes only types from schemas, knows no HTTP, and does I/O in the store alone', () => {
  const inSource = (isWrong) => offenders((each) => each.file.startsWith('src/') && isWrong(each))
  // The build turns that one file into plain JSON.
  const mayLoad = ({ file, target }) => folderOf(file) === 'src/library' && target === 'schemas/library.ts'
  expect(inSource((each) => each.target.startsWith('schemas/') && !each.typeOnly && !mayLoad(each))).toEqual([])
  expect(inSource(({ target }) => /fastify|^node:http/.test(target))).toEqual([])
  const doesIo = /^(?:node:(?:fs|net|dns|os|child_process)|pg$|libsql)/
  expect(inSource(({ file, target }) => folderOf(file) !== 'src/store' && doesIo.test(target))).toEqual([])
})

test('the limits that both the schemas and the engines hold are the same', () => {
  const { commands, commandNesting, storedBodyBytes, wordCharacters, words } = REQUEST_LIMITS
  expect(LIMITS).toMatchObject({
    commands,
    commandNesting,
    storedBytes: storedBodyBytes,
    renderedCharacters: wordCharacters,
    renderedWords: words,
  })
})
