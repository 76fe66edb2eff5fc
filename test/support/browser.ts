import { execSync } from 'node:child_process'
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core'
import { afterEach, beforeAll, expect } from 'vitest'
import { atEnd, type Service, startService } from './processes.ts'

/** Starts a service and Chromium for one file. A test fails if its page throws, breaks its policy or calls another host. */
export function usePlayground() {
  let browser: Browser
  let service: Service
  const complaints: string[] = []

  beforeAll(async () => {
    service = await startService()
    browser = await chromium.launch({
      executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
      args: ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'],
    })
    atEnd(() => browser.close())
  })

  afterEach(async () => {
    for (const context of browser.contexts()) await context.close()
    expect(complaints.splice(0)).toEqual([])
  })

  async function open(options: BrowserContextOptions = {}, url = service.url) {
    const permissions = ['clipboard-read', 'clipboard-write']
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, permissions, ...options })
    context.on('weberror', (error) => complaints.push(error.error().message))
    context.on('console', (line) => /Content Security Policy/.test(line.text()) && complaints.push(line.text()))
    context.on('request', (sent) => /^(?:data:|http:\/\/127\.0\.0\.1:)/.test(sent.url()) || complaints.push(sent.url()))
    const page = await context.newPage()
    await page.goto(url)
    await result(page)
    return page
  }

  return { open, service: () => service }
}

export const result = (page: Page) => page.locator('#result[aria-busy=false]').innerText()
export const choose = (page: Page, example: string) => page.locator('#examples').getByText(example).click()
export const editor = (page: Page) => page.getByRole('textbox', { name: 'Definition' })
export const soon = (read) => expect.poll(read, { timeout: 15_000 })

export async function define(page: Page, text: string) {
  await editor(page).press('Control+A')
  await page.keyboard.insertText(text)
}

export async function legend(page: Page) {
  await result(page)
  return page.locator('#legend li').allTextContents()
}

export async function copy(page: Page, button: string) {
  await page.getByRole('button', { name: button, exact: true }).click()
  await page
    .locator('#status')
    .getByText(button === 'Share' ? 'a link' : button.replace('Copy', 'Copied'))
    .waitFor()
  return String(await page.evaluate('navigator.clipboard.readText()'))
}

/** Set `SCREENSHOTS` to a folder to look at the page. */
export async function photograph(page: Page, name: string) {
  const folder = process.env.SCREENSHOTS
  if (folder) await page.screenshot({ path: `${folder}/${name}.png`, fullPage: true })
}
