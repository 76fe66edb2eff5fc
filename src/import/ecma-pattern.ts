import { getOwn } from '../core/json.ts'
import { LONGEST_PATTERN } from '../values/pattern.ts'

const PAIR = String.raw`u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`
const ESCAPE = String.raw`\\(?:${PAIR}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[upP]\{[\w=]+\}|c[A-Za-z]|\d\d?|.)`
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[(?:\\.|[^\\\]])*\]?|\(\?[a-zU-]|\{\d+,?\d*\}|\.`, 'gsu')
const CLASS = /^\[(\^?)(.*)\]$/s
const MEMBER = new RegExp(`(${ESCAPE}|.)(?:-(${ESCAPE}|.))?`, 'gsu')
const SET = /^\\[dswp]/i
const POSIX_CLASS = /\[:\^?[a-z]+:\]/
/** Both dialects read these alike, or RE2 refuses them. */
const SHARED_ESCAPE = /^\\(?:[dDwWbBfnrtvk\d]|x..|[!-/:-@[-^`{-~])$/
const PROPERTY = /^(\\[pP]\{)(?:(?:Script|sc|General_Category|gc)=)?(.+)$/

/** RE2's own `\s` is only five characters of ASCII. */
const SPACES = String.raw`\t-\r \xa0\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`
/** For the inside of a class, where no part can be negated. */
const NOT_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\x{167f}\x{1681}-\x{1fff}\x{200b}-\x{2027}\x{202a}-\x{202e}` +
  String.raw`\x{2030}-\x{205e}\x{2060}-\x{2fff}\x{3001}-\x{fefe}\x{ff00}-\x{10ffff}`
const ANY = String.raw`[\s\S]`
const TOKENS = {
  '.': String.raw`[^\n\r\x{2028}\x{2029}]`,
  '\\s': `[${SPACES}]`,
  '\\S': `[^${SPACES}]`,
  '[]': String.raw`[^\s\S]`,
  '[^]': ANY,
  [ANY]: ANY,
}
const MEMBERS = { '\\s': SPACES, '\\S': NOT_SPACES, '\\b': '\\x08', '[': '\\[', '-': '\\-' }

/** The character that `\cJ` or `\u…` stands for. Half of a surrogate pair is none. */
function codeOf(token: string): number | undefined {
  if (token.startsWith('\\c')) return token.length === 3 ? token.charCodeAt(2) % 32 : undefined
  const units = token.startsWith('\\u') ? (token.match(/[\da-f]+/gi) ?? []).map((hex) => Number.parseInt(hex, 16)) : []
  const code = units.length === 2 && !token.includes('{') ? String.fromCharCode(...units).codePointAt(0) : units[0]
  return code !== undefined && code >= 0xd800 && code <= 0xdfff ? undefined : code
}

/** One pattern on its way from ECMAScript to RE2. */
class Translation {
  /** It has something of another dialect, such as `\A`, `(?i)` or `[[:alpha:]]`. */
  isForeign = false

  token(token: string): string {
    const known = getOwn(TOKENS, token)
    if (known !== undefined) return known
    if (token.startsWith('\\')) return this.escape(token)
    if (token.startsWith('[')) return this.class(token)
    // RE2 takes a count with a leading zero for text.
    return token.startsWith('{') ? token.replace(/\b0+(?=\d)/g, '') : this.foreign(token)
  }

  private foreign(token: string): string {
    this.isForeign = true
    return token
  }

  private escape(token: string): string {
    if (SHARED_ESCAPE.test(token)) return token
    if (PROPERTY.test(token)) return token.replace(PROPERTY, '$1$2')
    if (!/^\\[A-Za-z\d]/.test(token)) return token.slice(1)
    const code = codeOf(token)
    return code === undefined ? this.foreign(token) : `\\x{${code.toString(16)}}`
  }

  private member(member: string): string {
    return getOwn(MEMBERS, member) ?? (member.startsWith('\\') ? this.escape(member) : member)
  }

  private class(token: string): string {
    const [, negation, members] = CLASS.exec(token) ?? []
    if (members === undefined || POSIX_CLASS.test(token)) return this.foreign(token)
    const translated = members.replace(MEMBER, (whole: string, first: string, last: string | undefined, at: number) => {
      if (whole === '-' && (at === 0 || at === members.length - 1)) return whole
      if (last === undefined) return this.member(first)
      // Beside a set, as in `[\w-.]`, a hyphen makes no range.
      return this.member(first) + (SET.test(first) || SET.test(last) ? '\\-' : '-') + this.member(last)
    })
    return `[${negation}${translated}]`
  }
}

/**
 * A pattern of ECMAScript, read by code points as JSON Schema wants, in the syntax of RE2. What RE2 cannot do, such as
 * a lookahead, stays for it to refuse. Undefined if the pattern is of another dialect, or would grow too long.
 */
export function asRe2(pattern: string): string | undefined {
  if (pattern.length > LONGEST_PATTERN) return pattern
  const translation = new Translation()
  const translated = pattern.replace(TOKEN, (token) => translation.token(token))
  return translation.isForeign || translated.length > LONGEST_PATTERN ? undefined : translated
}
