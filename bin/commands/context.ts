import { LARGE_NUMBER, plainJson } from './document.ts'
import { messageOf, STATUS, stop } from './terminal.ts'

/** The value of `--context`. */
export async function contextOf(text = '{}'): Promise<object> {
  const context = plainJson(text)
  if (typeof context !== 'object' || context === null || Array.isArray(context))
    throw stop('--context must be a JSON object, such as {"locale": "de"}', STATUS.badUsage)
  if (!LARGE_NUMBER.test(text)) return context
  const { refuseLostNumbers } = await import('../../routes/plugins/lost-numbers.ts')
  try {
    refuseLostNumbers(context, text)
  } catch (error) {
    throw stop(`--context: ${messageOf(error)}`, STATUS.badUsage)
  }
  return context
}
