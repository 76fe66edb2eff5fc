const FULL_WIDTH = /[\uff01-\uff5e]/
const EVERY_FULL_WIDTH = /[\uff01-\uff5e]/g
const DISTANCE = 0xfee0

/** `７ｄ` as `7d`: East Asian keyboards type these forms. No offset moves, and nothing else changes, as it would in NFKC. */
export function narrowed(text: string): string {
  if (!FULL_WIDTH.test(text)) return text
  return text.replace(EVERY_FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - DISTANCE))
}
