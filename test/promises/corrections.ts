/** The recorded answers that were wrong. docs/upgrading.md has a line for each. */
const CORRECTIONS = [
  // `script` refuses a negation that is not declared, so `render` may not write one.
  { path: /\/render$/, was: '--no-verify', now: '--verify=false' },
]

export function corrected(exchange) {
  const answer = CORRECTIONS.filter(({ path }) => path.test(exchange.path)).reduce(
    (text, { was, now }) => text.replaceAll(was, now),
    JSON.stringify(exchange.answer ?? null),
  )
  return { ...exchange, answer: JSON.parse(answer) ?? undefined }
}
