import { execSync } from 'node:child_process'
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core'
import { afterEach, beforeAll, expect, test } from 'vitest'
import { atEnd, type Service, startService } from '../support/processes.ts'

let browser: Browser
let service: Service
let complaints: string[] = []

beforeAll(async () => {
  service = await startService()
  browser = await chromium.launch({
    executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
  })
  atEnd(() => browser.close())
})

afterEach(() => {
  expect(complaints.splice(0)).toEqual([])
})

async function open(options: BrowserContextOptions = {}, url = service.url) {
  const page = await (await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options })).newPage()
  complaints = []
  page.on('pageerror', (error) => complaints.push(error.message))
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && complaints.push(message.text()))
  page.on(
    'request',
    (request) => /^(?:data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || complaints.push(request.url()),
  )
  await page.goto(url)
  return page
}

const result = (page: Page) => page.locator('#result[aria-busy=false]').innerText()
const choose = (page: Page, example: string) => page.locator('#examples').getByText(example).click()

/** Set `SCREENSHOTS` to a folder to look at the page. */
async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true })
}

test('shows typed values as the line is typed', async () => {
  const page = await open()
  expect(await result(page)).toMatch(/repeat\s+2\s+typed\s+when\s+5400.*"it's tea time"/s)
  await photograph(page, 'values')
  await page.fill('#line', '/slowmode 2m')
  expect(await result(page)).toMatch(/every\s+120/)
})

test('underlines the word at fault, counted in code points, and mends it on a click', async () => {
  const page = await open()
  await page.fill('#line', '/poll 😀😀 --opne 2h yes')
  expect(await result(page)).toContain('unknown option "--opne"')
  expect(await page.textContent('#mirror mark')).toBe('--opne')
  await page.locator('#result').getByRole('button', { name: '--open' }).click()
  expect(await page.inputValue('#line')).toBe('/poll 😀😀 --open 2h yes')
  expect(await result(page)).toMatch(/open\s+7200/)
  await page.locator('#samples button').last().click()
  await result(page)
  await photograph(page, 'playground')
})

test.each([
  ['Bot catalog', '/warn --level hi', '/warn --level high '],
  ['Option table', 'resize --format we', 'resize --format webp '],
  ['Template', 'red', 'REDRAW '],
  ['Layered config', '--log', '--log-level '],
])('completes on Tab in the example %s', async (example, typed, completed) => {
  const page = await open()
  await choose(page, example)
  expect(await result(page)).toMatch(/^ok/)
  await page.fill('#line', typed)
  await page.keyboard.press('Tab')
  await expect.poll(() => page.inputValue('#line'), { timeout: 10_000 }).toBe(completed)
})

test('works by keyboard alone, and never traps the focus', async () => {
  const page = await open()
  const focus = () => page.evaluate('document.activeElement.id || document.activeElement.parentElement.id')
  for (const key of ['Tab', 'Tab', 'ArrowLeft']) await page.keyboard.press(key)
  expect(await result(page)).toContain('18446744073709551615')
  for (const key of ['ArrowRight', 'Tab', 'Control+A']) await page.keyboard.press(key)
  await page.keyboard.type('/reminders ')
  await page.keyboard.press('Tab')
  await page.getByRole('option', { name: 'snooze' }).waitFor()
  await photograph(page, 'completions')
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key)
  expect(await page.inputValue('#line')).toBe('/reminders cancel ')
  for (const key of ['Escape', 'Tab']) await page.keyboard.press(key)
  expect(await focus()).toBe('samples')
  await page.fill('#line', 'nothing to complete')
  await page.keyboard.press('Tab')
  await expect.poll(focus, { timeout: 10_000 }).toBe('samples')
})

test('names the layer that won each value, in the dark too', async () => {
  const page = await open({ colorScheme: 'dark' })
  await choose(page, 'Layered config')
  expect(await result(page)).toMatch(/server\.port\s+8080\s+env APP_PORT over app\.yaml:2, default/)
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(15, 21, 20)')
  await photograph(page, 'dark')
})

test('follows edits of the definition, explains bad ones, and keeps them while another example is open', async () => {
  const page = await open()
  await choose(page, 'Template')
  await page.fill('#definition', '{"template": ')
  expect(await result(page)).toContain('not JSON')
  await page.fill('#definition', '{"template": "A/X"}')
  expect(await result(page)).toMatch(/422.*\/template bad specifier/s)
  await page.fill('#definition', '{"template": "A/9", "defaults": {"A": 1234567890123456789}}')
  expect(await result(page)).toContain('"1234567890123456789"')
  for (const example of ['Expression', 'Template']) await choose(page, example)
  expect(await page.inputValue('#definition')).toContain('A/9')
})

test('shows markup as text', async () => {
  const page = await open()
  for (const line of ['/remind 1m <img src=x><b>bold</b>', '/remind "<img src=x><b>bold</b>" tea']) {
    await page.fill('#line', line)
    expect(await result(page)).toContain('<img src=x><b>bold</b>')
    expect(await page.locator('main :is(img, b)').count()).toBe(0)
  }
})

test('asks for a token, and copies a curl command that works without showing it', async () => {
  const guarded = await startService({ ARGWIRE_TOKENS: 'sesame' })
  const page = await open({ permissions: ['clipboard-read', 'clipboard-write'] }, guarded.url)
  expect(await result(page)).toContain('401')
  await page.fill('#token', 'sesame')
  await page.fill('#line', "/remind 1m it's $HOME `id`")
  expect(await result(page)).toMatch(/^ok/)
  await page.click('#copy')
  await page.getByText('Copied').waitFor()
  const command = String(await page.evaluate('navigator.clipboard.readText()'))
  expect(command).not.toContain('sesame')
  const output = execSync(command, { env: { PATH: process.env.PATH, ARGWIRE_TOKEN: 'sesame' }, encoding: 'utf8' })
  expect(JSON.parse(output).values.text).toBe("it's $HOME `id`")
})

test("fits a phone's width in every example", async () => {
  const page = await open({ viewport: { width: 360, height: 740 } })
  for (const example of await page.locator('#examples label').allInnerTexts()) {
    await choose(page, example)
    await result(page)
    expect(await page.evaluate('document.documentElement.scrollWidth'), example).toBe(360)
    if (example === 'Layered config') await photograph(page, 'phone')
  }
})

test('is served under a strict content security policy', async () => {
  const policy = (await service.call('GET', '/')).headers.get('content-security-policy')
  expect(policy).toContain("default-src 'none'")
  expect(policy).not.toContain('unsafe')
})

test('links to an API reference that works offline', async () => {
  const page = await open()
  await page.getByRole('link', { name: 'API reference' }).click()
  await page.getByText('/v1/argv/parse').click()
  await page.getByText('numReps').first().waitFor()
  expect(await page.title()).toBe('argwire API')
})
