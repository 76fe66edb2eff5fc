import { execFileSync, execSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { Ajv } from 'ajv'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'
import { expect, test } from 'vitest'
import * as source from '../../src/index.ts'
import { example } from '../support/answers.ts'
import BOT from '../support/bot.json' with { type: 'json' }
import { atEnd } from '../support/processes.ts'

/** Uses each library that is loaded on first use. It is sent as text, so it names nothing outside itself. */
function tour({ catalog, config, importCatalog, table, template }) {
  const operands = [
    { name: 'when', type: 'datetime' },
    { name: 'host', type: 'hostname', pattern: '[.]' },
  ]
  const bot = catalog({ prefixes: ['/'], commands: [{ name: 'ping', operands }] })
  const context = { now: '2026-03-01T09:30:00Z', timeZone: 'Europe/Berlin', locale: 'de' }
  const files = [
    { name: 'a.yaml', text: 'a: 1' },
    { name: 'b.json', text: '{"b": 2}' },
    { name: 'c.ini', base64: 'YyA9IM/w6OLl8g==', encoding: 'windows-1251' },
  ]
  return [
    bot.dispatch({ line: '/ping morgen um 9 Uhr bücher.example', context }),
    bot.dispatch({ line: '/ping "April 1" a.example', context }),
    bot.scan({ text: '> /ping\n\n/ping 1h a.example', context }),
    bot.script({ script: 'ping 1h a.example && ping 2h b.example', context }),
    config(['a', 'b', 'c'].map((name) => ({ key: `--${name}`, type: 'string' }))).configure({ files }),
    importCatalog({ format: 'usage', text: 'bin "tool"\nflag "-v --verbose"' }),
    table([{ key: '-n', type: 'expr' }]).parse({ argv: ['prog', '-n', '2**8'] }),
    template('AT/99').parse({ line: '1 2' }),
  ]
}
const EXPECTED = tour(source)
const node = (code) => execFileSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' })

test('the built library answers as its source does', () => {
  expect(EXPECTED.filter(({ ok }) => !ok)).toEqual([])
  expect(
    JSON.parse(node(`import * as argwire from 'argwire'; console.log(JSON.stringify((${tour})(argwire)))`)),
  ).toEqual(EXPECTED)
})

test('importing it and a first dispatch load no other package, and no other engine', () => {
  const code = `import { createRequire } from 'node:module'; import { catalog } from 'argwire'
    catalog(${JSON.stringify(BOT)}).dispatch({ line: '/remind 5m tea' })
    console.log(Object.keys(createRequire(process.cwd()).cache).join('\\n'))`
  expect(node(code)).toMatch(/^.*dist\/library\/index\.cjs\n.*dist\/library\/chunk-\w+\.cjs\n$/)
})

async function bundleFor(platform) {
  const contents = `import * as argwire from 'argwire'; globalThis.answers = (${tour})(argwire)`
  const format = platform === 'node' ? 'cjs' : 'iife'
  return (await build({ stdin: { contents, resolveDir: '.' }, bundle: true, platform, format, write: false }))
    .outputFiles[0].text
}

test('it bundles for a browser, and answers the same in Chromium', async () => {
  const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim()
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  })
  atEnd(() => browser.close())
  const page = await browser.newPage()
  await page.addScriptTag({ content: await bundleFor('browser') })
  expect(await page.evaluate('answers')).toEqual(EXPECTED)
})

test('it bundles for Node into a file that needs no node_modules', async () => {
  const input = `${await bundleFor('node')}\nconsole.log(JSON.stringify(answers))`
  expect(JSON.parse(execFileSync(process.execPath, [], { input, cwd: '/', encoding: 'utf8' }))).toEqual(EXPECTED)
})

test('the schemas for editors stand by themselves', () => {
  const fits = (name, value) =>
    new Ajv({ allowUnionTypes: true }).validate(JSON.parse(readFileSync(`${name}.schema.json`, 'utf8')), value)
  const { specs } = example('web-service-config')
  expect(fits('catalog', { $schema: 'catalog.schema.json', ...example('bot-catalog') })).toBe(true)
  expect(fits('catalog', { commands: [{ name: 'a', commands: [{ name: 'b', sumary: '' }] }] })).toBe(false)
  expect(fits('config', { $schema: 'config.schema.json', specs })).toBe(true)
  expect(fits('config', { specs: [{ type: 'itn' }] })).toBe(false)
})
