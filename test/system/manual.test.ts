import { execSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { namedSchemas } from '../../schemas/build.ts'
import { ERROR_CODES, WARNING_CODES } from '../../schemas/common.ts'
import { CallContext } from '../../schemas/context.ts'
import { VALUE_TYPES } from '../../schemas/values.ts'
import { blocksOf, isProgram, nodesOf, PAGES, read, readersDesk } from '../support/manual.ts'
import { ARGWIRE } from '../support/processes.ts'

test.each(PAGES.filter((page) => blocksOf(page).some(isProgram)))(
  'the examples of %s give the answers shown',
  async (page) => {
    const desk = await readersDesk(page)
    for (const block of blocksOf(page)) {
      if (block.file !== undefined) desk.save(block.file, block.text)
      if (!isProgram(block)) continue
      const parse = block.output?.language === 'json' ? JSON.parse : String
      expect.soft(parse(desk.run(block)), `${page}:${block.line}`).toEqual(parse(block.output?.text ?? ''))
    }
    await desk.stop()
  },
)

test.each(PAGES)('every block of %s is run, is a file that an example uses, or names its test', (page) => {
  const blocks = blocksOf(page)
  const isUsed = (file) => blocks.some((block) => block.file !== file && block.text.includes(file))
  const untested = blocks.filter((block) => {
    if (block.testedIn !== undefined) return !existsSync(block.testedIn)
    return block.file === undefined ? !isProgram(block) : !isUsed(block.file)
  })
  expect(untested.map(({ line }) => `${page}:${line}`)).toEqual([])
})

test('every link leads to a file, and to a heading that it has', () => {
  const anchorsOf = (file) =>
    read(file)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d _-]/gu, '')
          .replaceAll(' ', '-'),
      )
  const isBroken = (page, link) => {
    const [path, anchor] = link.split('#')
    const target = path === '' ? page : join(dirname(page), path)
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
  }
  const broken = PAGES.flatMap((page) =>
    [...nodesOf(page, 'link'), ...nodesOf(page, 'image')]
      .filter(({ destination }) => !/^https?:/.test(destination) && isBroken(page, destination))
      .map(({ destination }) => `${page}: ${destination}`),
  )
  expect(broken).toEqual([])
})

const fieldsOf = ({ $ref }) => Object.keys(namedSchemas.find(({ $id }) => $id === $ref).properties)
const asCode = (names) => names.map((name) => `\`${name}\``)

test.each([
  ['README.md', PAGES.slice(1).map((page) => `(${page})`)],
  ['docs/values.md', asCode(VALUE_TYPES)],
  ['docs/requests.md', asCode([...ERROR_CODES, ...WARNING_CODES, ...fieldsOf(CallContext)])],
  [
    'docs/deployment.md',
    execSync(`node ${ARGWIRE} serve --help`, { encoding: 'utf8' }).match(/(?<=\[)[A-Z_]+|--(?!help|version)[a-z-]+/g),
  ],
])('%s leaves nothing out', (page, names) => {
  expect(names.filter((name) => !read(page).includes(name))).toEqual([])
})
