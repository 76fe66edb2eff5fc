import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readFile } from '../../src/config/files/read.ts'
import { answering } from '../support/answers.ts'

const FOLDER = '/etc/X11/app-defaults'
const read = answering((name) => readFile(readFileSync(`${FOLDER}/${name}`), { format: 'resources' }))

test('the resource files of xterm and x11-apps all read', () => {
  const names = readdirSync(FOLDER)
  expect(names).toEqual(expect.arrayContaining(['XTerm', 'XCalc']))
  expect(names.map((name) => ({ name, ...read(name).error })).filter(({ code }) => code)).toEqual([])
  expect(read('XTerm').entries).toContainEqual(expect.objectContaining({ key: '*mainMenu*quit*Label', value: 'Quit' }))
})
