import { execSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { ERROR_CODES } from '../../schemas/common.ts'
import { VALUE_TYPES } from '../../schemas/values.ts'
import { ARGWIRE, startService } from '../support/processes.ts'

const read = (file: string) => readFileSync(file, 'utf8')
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) => name.endsWith('.md'))

test.each(pages.filter((page) => read(page).includes('```sh')))(
  'the examples of %s give the answers shown',
  async (page) => {
    const { url } = await startService()
    const examples = [...read(page).matchAll(/```sh\n([^`]*)```\n```(json|text)\n([^`]*)```/g)]
    expect(examples).toHaveLength(read(page).split('```sh').length - 1)
    for (const [, command, language, shown] of examples) {
      const parse = language === 'json' ? JSON.parse : String
      expect(parse(execSync(command.replaceAll('http://127.0.0.1:3000', url), { encoding: 'utf8' })), command).toEqual(
        parse(shown),
      )
    }
  },
)

test('every link leads to a file, and to a heading that it has', () => {
  const anchorsOf = (file) =>
    read(file)
      .match(/(?<=^#+ ).*/gm)
      .map((title) => title.toLowerCase().replaceAll(' ', '-'))
  for (const page of pages) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)) {
      const target = path === '' ? page : join(dirname(page), path)
      expect(
        existsSync(target) && (anchor === undefined || anchorsOf(target).includes(anchor)),
        `${page}: ${link}`,
      ).toBe(true)
    }
  }
})

test.each([
  ['README.md', pages.slice(1).map((page) => `(${page})`)],
  ['docs/values.md', VALUE_TYPES.map((type) => `\`${type}\``)],
  ['docs/requests.md', ERROR_CODES.map((code) => `\`${code}\``)],
  [
    'docs/deployment.md',
    execSync(`node ${ARGWIRE} --help`, { encoding: 'utf8' }).match(/(?<=\[)[A-Z_]+|--(?!help|version)[a-z-]+/g),
  ],
])('%s leaves nothing out', (page, names) => {
  expect(names.filter((name) => !read(page).includes(name))).toEqual([])
})
