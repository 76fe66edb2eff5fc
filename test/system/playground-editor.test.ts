import { expect, test } from 'vitest'
import { choose, define, editor, photograph, result, soon, usePlayground } from '../support/browser.ts'

const { open } = usePlayground()
const offers = (page) => page.locator('.cm-completionLabel').allTextContents()

async function marked(page) {
  await result(page)
  const lines = page.locator('.cm-line', { has: page.locator('.cm-lintRange-error') })
  return lines.evaluateAll((all) =>
    all.map((line) => [...line.querySelectorAll('.cm-lintRange-error')].map((mark) => mark.textContent).join('')),
  )
}

/** The editor ignores Enter just after its list opens, so this clicks. */
const take = (page, label) => page.locator('.cm-completionLabel').getByText(label, { exact: true }).click()

/** Defines the text, with the cursor where `|` stands. */
async function defineAt(page, text) {
  await define(page, text.replace('|', ''))
  for (let left = text.length - text.indexOf('|') - 1; left > 0; left--) await page.keyboard.press('ArrowLeft')
}

test.each([
  ['Chat bot', '{"commands": [{|}]}', '"summ', 'summary', '{"commands": [{"summary": ""}]}'],
  ['Chat bot', '{"commands": [{|}]}', 'oper', 'operands', '{"commands": [{"operands": []}]}'],
  ['Chat bot', '{"pre|fixs": ["/"]}', 'f', 'prefixes', '{"prefixes": ["/"]}'],
  ['Chat bot', '{"commands": [], |}', '"sy', 'syntax', '{"commands": [], "syntax": ""}'],
  ['Chat bot', '{"syntax": |}', '"sl', 'slack', '{"syntax": "slack"}'],
  ['Chat bot', '{"strict": |}', 'fa', 'false', '{"strict": false}'],
  ['Script', '{"table": [{"type": |}]}', 'dur', 'duration', '{"table": [{"type": "duration"}]}'],
  [
    'Git',
    '{"commands":[{"translations":{"de":{|}}}]}',
    'n',
    'name',
    '{"commands":[{"translations":{"de":{"name": ""}}}]}',
  ],
  ['Configuration', '{"specs": [{|}]}', '"secr', 'secret', '{"specs": [{"secret": true}]}'],
  ['Option table', '{"flags": {|}}', 'stopAt', 'stopAtOperand', '{"flags": {"stopAtOperand": true}}'],
  ['Template', '{|}', 'te', 'template', '{"template": ""}'],
  ['Expression', '{|}', 'va', 'variables', '{"variables": {}}'],
])('in %s, completes %s from the schema after %s', async (example, before, typed, label, after) => {
  const page = await open()
  await choose(page, example)
  await defineAt(page, before)
  await page.keyboard.type(typed)
  await take(page, label)
  expect(await editor(page).innerText()).toBe(after)
})

test('offers the fields that an object lacks, says what they mean, and takes one by keyboard', async () => {
  const page = await open()
  await defineAt(page, '{"commands": [{"rules": [{"message": "no", |}]}]}')
  await page.keyboard.press('Control+Space')
  await soon(() => offers(page)).toEqual(['check'])
  await page.getByText('An expression over the values').waitFor()
  await photograph(page, 'schema')
  await page.waitForTimeout(100)
  await page.keyboard.press('Enter')
  await page.keyboard.type('1')
  expect(await editor(page).innerText()).toContain('"no", "check": "1"}')
  const { x, y } = await editor(page).boundingBox()
  await page.mouse.move(x + 45, y + 18)
  await page.getByText('The commands.').waitFor()
})

test.each([
  ['a missing comma', '{\n"commands": []\n"quiet": true}', ['"quiet"'], /Line 3 expected a comma/],
  ['a last comma', '{"commands": [],}', ['}'], /a comma may not come last/],
  ['an early end', '{"commands": [\n\n', ['['], /Line 1 expected a closing \]/],
  ['no text', ' ', [' '], /expected a value/],
  ['no object', '[]', [], /one JSON object/],
  [
    'each fault of a 400',
    '{"commands": [{"name": "😀",\n"a/b~": 1,\n"operands": [{\n"type": "itn"}]}]}',
    ['"a/b~": 1', '{', '"type": "itn"'],
    /^400.*Line 2.*Line 4/s,
  ],
  ['the fault of a 422', '{"commands": [{"name": "a",\n"template": "A/X"}]}', ['"template": "A/X"'], /^422.*bad spec/s],
])('marks %s in the definition', async (title, text, marks, message) => {
  const page = await open()
  await define(page, text)
  expect(await marked(page)).toEqual(marks)
  expect(await result(page)).toMatch(message)
  await photograph(page, title)
  await define(page, '{"commands": [{"name": "a"}]}')
  expect(await marked(page)).toEqual([])
})

test('goes from a fault to its place, where the definition is the request itself', async () => {
  const page = await open()
  await choose(page, 'Template')
  await define(page, '{\n"template": "A/X"}')
  await page.getByRole('button', { name: 'Line 2' }).click()
  await page.keyboard.insertText('"template": "A/9", "defaults": {"A": 1234567890123456789}')
  await page.fill('#line', '')
  expect(await result(page)).toContain('"1234567890123456789"')
})

test("never undoes into another tab's text", async () => {
  const page = await open()
  await define(page, '{"commands": []}')
  await choose(page, 'Template')
  await editor(page).press('Control+Z')
  expect(await editor(page).innerText()).toContain('REDRAW')
  await choose(page, 'Chat bot')
  await editor(page).press('Control+Z')
  expect(await editor(page).innerText()).toContain('mute')
})
