import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { LANGUAGES } from '../../src/messages/language.ts'
import { choose, define, editor, legend, photograph, result, soon, usePlayground } from '../support/browser.ts'

const { open, service } = usePlayground()

test('shows typed values as the line is typed, and names what each word became', async () => {
  const page = await open()
  expect(await result(page)).toMatch(/length\s+5400\s+typed\s+reason\s+"posting spam"/)
  const pieces = ['/mute command', '@sam who', 'for ', '1 hour and 30 minutes length', 'posting spam reason']
  expect(await legend(page)).toEqual(pieces)
  const colours = await page.$$eval('#mirror mark', (all) => all.map((mark) => getComputedStyle(mark).backgroundColor))
  expect(new Set(colours).size).toBe(4)
  await photograph(page, 'playground')
  await page.fill('#line', '/poll 😀😀 a "b c"')
  expect(await legend(page)).toEqual(['/poll command', '😀😀 question', 'a answers', '"b c" answers'])
})

test.each([
  ['Git', 'git ci -am x', ['git command', 'ci command', '-am x all, message']],
  ['Option table', 'resize -vv "a b"', ['resize leftovers', '-vv verbose', '"a b" leftovers']],
  ['Template', 'cheetah size 1 2', ['cheetah NAME', 'size 1 2 SIZE']],
  ['Configuration', '-p 9000', ['-p ', '9000 server.port']],
  ['Chat bot', '/mute @sam', ['/mute @sam ', '… wrong-arguments']],
])('has a legend in the example %s', async (example, line, pieces) => {
  const page = await open()
  await choose(page, example)
  await page.fill('#line', line)
  expect(await legend(page)).toEqual(pieces)
})

test('follows a line into the command that it runs', async () => {
  const page = await open()
  await define(page, readFileSync('web/samples/guard.json', 'utf8'))
  await page.fill('#line', 'timeout 5 head -n 2')
  expect(await legend(page)).toEqual(['timeout command', '5 seconds', 'head command', '-n 2 lines'])
  expect(await result(page)).toMatch(/which runs.*lines\s+2/s)
})

test('gives each sample line the verdict that it is there to show', async () => {
  const page = await open()
  const verdicts = {}
  for (const example of await page.locator('#examples label').allInnerTexts()) {
    await choose(page, example)
    await result(page)
    verdicts[example] = []
    for (const sample of await page.locator('#samples button').all()) {
      await sample.click()
      await result(page)
      verdicts[example].push((await page.locator('#result .badge').allInnerTexts()).join(' '))
      await photograph(page, `${example}-${verdicts[example].length}`)
    }
  }
  expect(verdicts).toEqual({
    'Chat bot': ['ok', 'ok', 'ok', 'unknown-option', 'ok warning: option-in-text'],
    Git: ['ok', 'ok', 'unknown-command', 'help'],
    Script: ['refused ok ok forbidden', 'ok ok ok', expect.stringMatching(/^refused dynamic/), 'refused forbidden'],
    Configuration: ['ok warning: unknown-key', 'ok warning: unknown-key', 'out-of-range'],
    'From --help': ['ok', 'unknown-option'],
    'Option table': ['ok', 'invalid-value', 'help'],
    Template: ['ok', 'ok', 'invalid-value'],
    Expression: ['ok', 'ok', 'syntax'],
  })
})

test('underlines the word at fault, counted in code points, and mends it on a click', async () => {
  const page = await open()
  await page.fill('#line', '/poll 😀😀 --opne 2h yes no')
  expect(await result(page)).toMatch(/unknown option "--opne".*I don't know the option/s)
  expect(await page.textContent('#mirror .fault')).toBe('--opne')
  await page.locator('#result').getByRole('button', { name: '--open' }).click()
  expect(await page.inputValue('#line')).toBe('/poll 😀😀 --open 2h yes no')
  expect(await result(page)).toMatch(/open\s+7200/)
})

test.each([
  ['Chat bot', '/remind --repeat we', '/remind --repeat weekly '],
  ['Chat bot', '/mu', '/mute '],
  ['From --help', 'shrink --qu', 'shrink --quality '],
  ['Option table', 'resize --format we', 'resize --format webp '],
  ['Template', 'red', 'REDRAW '],
  ['Configuration', '--log', '--log-level '],
])('completes on Tab in the example %s', async (example, typed, completed) => {
  const page = await open()
  await choose(page, example)
  expect(await result(page)).toMatch(/^ok/)
  await page.fill('#line', typed)
  await page.keyboard.press('Tab')
  await soon(() => page.inputValue('#line')).toBe(completed)
})

test('works by keyboard alone, and never traps the focus', async () => {
  const page = await open()
  const focus = () => page.evaluate('document.activeElement.id || document.activeElement.parentElement.id')
  for (const key of ['Tab', 'Tab', 'ArrowLeft']) await page.keyboard.press(key)
  expect(await result(page)).toContain('18446744073709551615')
  for (const key of ['ArrowRight', 'Tab', 'Control+A']) await page.keyboard.press(key)
  await page.keyboard.type('/reminders ')
  await page.keyboard.press('Tab')
  await page.getByRole('option', { name: 'cancel' }).waitFor()
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key)
  expect(await page.inputValue('#line')).toBe('/reminders cancel ')
  for (const key of ['Escape', 'Tab']) await page.keyboard.press(key)
  expect(await focus()).toBe('samples')
  await page.fill('#line', 'nothing to complete')
  await page.keyboard.press('Tab')
  await soon(focus).toBe('samples')
  const stops = new Set()
  for (let presses = 0; presses < 25; presses++) {
    await page.keyboard.press('Tab')
    stops.add(await focus())
  }
  expect([...stops].join(' ')).toMatch(/snippets share.*locale timeZone.*reset definition.* line/)
})

test('sends the language, the zone, the grants and the rest of the context', async () => {
  const page = await open()
  await page.getByLabel('moderator').uncheck()
  expect(await result(page)).toMatch(/^forbidden/)
  await page.selectOption('#locale', 'de-DE')
  await page.selectOption('#timeZone', 'Asia/Tokyo')
  await page.getByText('More context').click()
  await page.fill('#more', '{"now": "2030-01-01T00:00:00Z"}')
  await page.fill('#line', '/erinnere morgen um 9 Uhr Tee')
  expect(await result(page)).toContain('2030-01-02T09:00:00+09:00')
  await page.fill('#line', '/remind --repaet')
  expect(await result(page)).toMatch(/unknown option.*Option/s)
  await page.fill('#more', '{"now": 1')
  expect(await result(page)).toContain('context is not JSON')
  await page.fill('#more', '{"locale": "fr"}')
  expect(await result(page)).toContain('"locale" is set twice')
  const offered = await page.$$eval('#locale option', (all) => all.map(({ value }) => value.slice(0, 2) || 'en'))
  expect(new Set(offered)).toEqual(new Set(LANGUAGES.keys()))
})

test('checks a script of several lines, under grants and allowances', async () => {
  const page = await open()
  await choose(page, 'Script')
  expect(await result(page)).toContain('2 of 3 commands allowed')
  expect(await page.textContent('#mirror .fault')).toBe('-f')
  await page.getByLabel('admin').check()
  expect(await result(page)).toContain('3 of 3 commands allowed')
  await page.locator('#line').press('Control+End')
  await page.keyboard.type('\ngit log > out.txt')
  expect(await result(page)).toContain('3 of 4 commands allowed')
  await page.getByLabel('redirects').check()
  expect(await result(page)).toMatch(/4 of 4 commands allowed.*"target": "out.txt"/s)
  await page.fill('#line', 'git log "')
  expect(await result(page)).toMatch(/^refused.*syntax/s)
})

test('makes a catalog from pasted help, and asks before it replaces edits', async () => {
  const page = await open()
  await choose(page, 'From --help')
  const top = 'Usage: pot [OPTIONS] <COMMAND>\n\nCommands:\n  brew  Make tea\n  pour  Serve it\n'
  await page.fill('#help', top)
  await result(page)
  expect(await page.innerText('#import-notes')).toMatch(/Warning pot/)
  expect(await page.inputValue('#line')).toBe('pot --help')
  const both = `$ pot --help\n${top}$ pot brew -h\nUsage: pot brew [OPTIONS]\n\nOptions:\n  -c, --cups <N>  How many\n`
  await page.fill('#help', both)
  await page.fill('#line', 'pot brew -c 2')
  expect(await result(page)).toMatch(/^ok\s+pot brew.*cups/s)
  await define(page, '{"commands": [{"name": "mine"}]}')
  await page.fill('#help', `${both}\n`)
  await result(page)
  expect(await editor(page).innerText()).toContain('mine')
  await page.getByRole('button', { name: 'Replace my edits' }).click()
  expect(await result(page)).toMatch(/^ok\s+pot brew/)
  await editor(page).press('Control+Z')
  expect(await editor(page).innerText()).toContain('mine')
})

test('names the layer that won each value, in the dark too', async () => {
  const page = await open({ colorScheme: 'dark' })
  await choose(page, 'Configuration')
  expect(await result(page)).toMatch(/server\.port\s+8080\s+env APP_PORT over app\.yaml:2, default/)
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(15, 21, 20)')
  await photograph(page, 'dark')
})

test('shows markup as text', async () => {
  const page = await open()
  const markup = '<img src=x><b>bold</b>'
  const operands = [{ name: markup, type: 'int' }]
  const table = [{ key: '--x', type: 'string', needs: [markup] }]
  await define(page, JSON.stringify({ commands: [{ name: 'a', operands, table }] }))
  for (const line of ['a 1', `a "${markup}"`]) {
    await page.fill('#line', line)
    expect(await result(page)).toContain(markup)
    expect(await page.locator('main :is(img[src=x], b)').count()).toBe(0)
  }
  await define(page, JSON.stringify({ commands: [], [markup]: 1 }))
  expect(await result(page)).toContain(markup)
  await page.keyboard.press('F8')
  expect(await page.innerText('.cm-diagnostic')).toContain(markup)
  expect(await page.locator('main :is(img[src=x], b)').count()).toBe(0)
})

test("fits a phone's width in every example", async () => {
  const page = await open({ viewport: { width: 360, height: 740 } })
  for (const example of await page.locator('#examples label').allInnerTexts()) {
    await choose(page, example)
    await result(page)
    await editor(page).scrollIntoViewIfNeeded()
    await photograph(page, `phone-${example}`)
    expect(await page.evaluate('document.documentElement.scrollWidth'), example).toBe(360)
    await page.fill('#line', `/poll ${'w'.repeat(200)} a b`)
    await result(page)
    expect(await page.evaluate('document.documentElement.scrollWidth'), example).toBe(360)
  }
})

test('is served under a strict content security policy', async () => {
  const policy = (await service().call('GET', '/')).headers.get('content-security-policy')
  expect(policy).toContain("default-src 'none'")
  expect(policy).not.toMatch(/unsafe|data:|\*/)
})

test('links to an API reference that works offline, bears its name and links back', async () => {
  const page = await open()
  await page.getByRole('link', { name: 'API reference' }).click()
  await page.getByText('/v1/argv/parse').click()
  await page.getByText('numReps').first().waitFor()
  expect(await page.title()).toBe('argwire API')
  expect(await page.getByRole('link', { name: 'playground' }).getAttribute('href')).toBe('/')
})
