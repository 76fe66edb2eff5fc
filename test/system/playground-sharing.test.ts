import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { deflateSync, inflateSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { choose, copy, define, editor, result, soon, usePlayground } from '../support/browser.ts'
import { scratchFolder, startService } from '../support/processes.ts'

const { open, service } = usePlayground()
const catalog = (name) => `{"commands": [{"name": "${name}", "needs": ["vip"]}]}`
const linkOf = (text) => `${service().url}/#share=${deflateSync(text).toString('base64url')}`

/** Work as the first release with links wrote it. Every later one must open it. */
const VERSION_1 = {
  version: 1,
  example: 'bot',
  definition: catalog('old'),
  line: 'old',
  help: '',
  followsHelp: false,
  locale: 'de-AT',
  timeZone: 'Europe/Vienna',
  grants: ['vip'],
  more: '',
  allow: [],
}

async function work(page, name) {
  await define(page, catalog(name))
  await page.fill('#line', name)
  await page.getByLabel('vip').check()
  await page.selectOption('#timeZone', 'Asia/Tokyo')
  await isShowing(page, name)
}

const isShowing = (page, name) => soon(() => result(page)).toMatch(new RegExp(`^ok\\s+${name}$`))

test('keeps the work of each tab over a reload, broken JSON included', async () => {
  const page = await open()
  await work(page, 'mine')
  await choose(page, 'Template')
  await define(page, '{"template": ')
  await page.reload()
  expect(await result(page)).toContain('not JSON')
  expect(await editor(page).innerText()).toBe('{"template": ')
  await choose(page, 'Chat bot')
  await isShowing(page, 'mine')
  expect(await page.inputValue('#timeZone')).toBe('Asia/Tokyo')
  await page.getByRole('button', { name: 'Reset' }).click()
  expect(await result(page)).toMatch(/^ok\s+mute/)
  await page.getByRole('button', { name: 'Undo reset' }).click()
  await page.reload()
  await isShowing(page, 'mine')
})

test("takes over another window's work, and does not overwrite it", async () => {
  const page = await open()
  const other = await page.context().newPage()
  await other.goto(page.url())
  await work(other, 'theirs')
  await isShowing(page, 'theirs')
})

test('opens a link beside the saved work, and keeps edits of both', async () => {
  const sender = await open()
  await work(sender, 'theirs😀')
  const link = await copy(sender, 'Share')
  expect(link).toMatch(/^http:\/\/[^?]*#share=[\w-]+$/)
  const page = await open()
  await work(page, 'mine')
  await page.goto(link)
  await isShowing(page, 'theirs😀')
  expect(await page.inputValue('#timeZone')).toBe('Asia/Tokyo')
  await work(page, 'edited')
  await page.reload()
  await isShowing(page, 'edited')
  await choose(page, 'Chat bot')
  await page.reload()
  await isShowing(page, 'mine')
  await page.goto(linkOf(JSON.stringify(VERSION_1)))
  await isShowing(page, 'old')
  expect(await page.inputValue('#locale')).toBe('de-AT')
  await page.goto(link)
  await isShowing(page, 'edited')
})

test('says why a link does not open, and keeps the saved work', async () => {
  const page = await open()
  await work(page, 'mine')
  const changed = (change) => linkOf(JSON.stringify({ ...VERSION_1, ...change }))
  for (const [link, why] of [
    [changed({}).slice(0, -9), 'cut short'],
    [changed({ version: 2 }), 'not in a form'],
    [`${service().url}/#share=%%%`, 'damaged'],
    [changed({ line: {} }), '"line" is not text'],
    [changed({ example: 'constructor' }), 'a tab that this release lacks'],
    [linkOf(' '.repeat(20_000_000)), 'too much'],
  ]) {
    await page.goto(link)
    await soon(() => page.innerText('#alert')).toContain(why)
    await isShowing(page, 'mine')
  }
})

test('works, and says so, where the browser saves nothing', async () => {
  const page = await open()
  await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full') }; 0")
  await work(page, 'mine')
  expect(await page.innerText('#alert')).toContain('did not save')
})

const RUNNERS = [
  ['curl', 'copied.sh', 'sh'],
  ['Python', 'copied.py', 'python3'],
  ['TypeScript', 'copied.mts', resolve('node_modules/.bin/tsx')],
]

async function expectSnippetsToAgree(page, env = {}) {
  await result(page)
  const shown = JSON.parse(await page.textContent('#raw'))
  expect(shown.ok).toBe(true)
  for (const [language, name, runner] of RUNNERS) {
    const snippet = await copy(page, `Copy as ${language}`)
    expect(snippet).not.toContain('sesame')
    const file = join(scratchFolder(), name)
    writeFileSync(file, snippet)
    const output = execFileSync(runner, [file], { env: { PATH: process.env.PATH, ...env }, encoding: 'utf8' })
    expect(JSON.parse(output), language).toEqual(shown)
  }
  return shown
}

test('asks for a token, and keeps it out of snippets, links and storage', async () => {
  const guarded = await startService({ ARGWIRE_TOKENS: 'sesame' })
  const page = await open({}, guarded.url)
  expect(await result(page)).toContain('401')
  await page.fill('#token', 'sesame')
  const text = 'it\'s $HOME `id` \\n """ true\nJSON\n😀'
  await page.fill('#line', `/mute @sam 1m ${text}`)
  expect((await expectSnippetsToAgree(page, { ARGWIRE_TOKEN: 'sesame' })).values.reason).toBe(text)
  const shared = String(inflateSync(Buffer.from((await copy(page, 'Share')).split('=')[1], 'base64url')))
  for (const kept of [shared, await page.evaluate('JSON.stringify([localStorage, sessionStorage])')]) {
    expect(kept).toContain('$HOME')
    expect(kept).not.toContain('sesame')
  }
})

test.each([
  ['as a literal', '-1.5'],
  ['as text, for a number that a literal would rewrite', '-1.50'],
])('copies snippets that keep escapes and constants %s', async (_title, number) => {
  const page = await open()
  await define(page, `{"commands": [{"name": "a", "data": ["a\\/b \\ud83d\\ude00", null, true, false, ${number}]}]}`)
  await page.fill('#line', 'a')
  expect((await expectSnippetsToAgree(page)).data).toEqual(['a/b 😀', null, true, false, -1.5])
})

test('copies a long integer as text, so that the language does not round it', async () => {
  const page = await open()
  await define(page, '{"commands": [{"name": "a", "data": 9007199254740993}]}')
  expect(await copy(page, 'Copy as TypeScript')).toMatch(/^const body = ".*9007199254740993.*"$/m)
})

test('copies snippets where the definition is the request itself', async () => {
  const page = await open()
  await choose(page, 'Configuration')
  await expectSnippetsToAgree(page)
})

test('selects what it cannot put on the clipboard', async () => {
  const page = await open()
  await page.evaluate("Object.defineProperty(navigator, 'clipboard', { value: undefined }); 0")
  await page.getByRole('button', { name: 'Copy as curl' }).click()
  await soon(() => page.evaluate('String(getSelection())')).toMatch(/^curl .*\nJSON/s)
})

test('ships the licences of the editor', () => {
  const licences = readFileSync('dist/THIRD-PARTY-LICENSES', 'utf8').split('\n')
  expect(licences).toEqual(expect.arrayContaining(['@codemirror/view', '@lezer/json', 'style-mod', 'jsonc-parser']))
})
