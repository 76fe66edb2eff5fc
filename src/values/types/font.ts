import type { Json } from '../../../schemas/common.ts'
import { isJsonObject, type JsonObject } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { truthOf } from '../../expr/operand.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import { badFontValue, missingFontValue, unknownFont, unknownFontStyle } from '../../messages/widgets.ts'
import { readInt } from '../../text/conversions.ts'
import { KeywordTable } from '../../words/keyword-table.ts'
import { joinList } from '../../words/tcl-join.ts'
import { listElements } from '../../words/tcl-split.ts'
import { costing, fixed, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const PLAIN: JsonObject = { family: '', size: 0, weight: 'normal', slant: 'roman', underline: false, overstrike: false }
const SANS: JsonObject = { ...PLAIN, family: 'sans-serif', size: 10 }

/** As Tk defines them on X11. */
const NAMED = new Map<string, JsonObject>(
  Object.entries({
    TkDefaultFont: SANS,
    TkTextFont: SANS,
    TkMenuFont: SANS,
    TkIconFont: SANS,
    TkFixedFont: { ...SANS, family: 'monospace' },
    TkHeadingFont: { ...SANS, weight: 'bold' },
    TkCaptionFont: { ...SANS, size: 12, weight: 'bold' },
    TkSmallCaptionFont: { ...SANS, size: 9 },
    TkTooltipFont: { ...SANS, size: 9 },
  }),
)

const STYLES = new Map(
  Object.entries({
    normal: { weight: 'normal' },
    bold: { weight: 'bold' },
    roman: { slant: 'roman' },
    italic: { slant: 'italic' },
    underline: { underline: true },
    overstrike: { overstrike: true },
  }),
)

function eitherOf(option: string, first: string, second: string): (text: string) => Outcome<Json> {
  return (text) => (text === first || text === second ? text : badFontValue({ option, text, first, second }))
}

const OPTIONS = new Map<string, (text: string) => Outcome<Json>>([
  ['-family', (text) => text],
  ['-size', readInt],
  ['-weight', eitherOf('-weight', 'normal', 'bold')],
  ['-slant', eitherOf('-slant', 'roman', 'italic')],
  ['-underline', truthOf],
  ['-overstrike', truthOf],
])
const OPTION_NAMES = new KeywordTable([...OPTIONS.keys()], { what: 'option', exact: true })

/** Options have a space before their second dash; an X logical font description has none. */
const LOOKS_LIKE_XLFD = /^(?:\*[^-]*-|-\*|-[^-]*(?<![\t-\r ])-)/

function fromOptions(words: readonly string[]): Outcome<Json> {
  const font = { ...PLAIN }
  for (let place = 0; place < words.length; place += 2) {
    const option = OPTION_NAMES.keyword(words[place] ?? '')
    if (option instanceof Failure) return option.as('invalid-value')
    const text = words[place + 1]
    const value = text === undefined ? undefined : OPTIONS.get(option)?.(text)
    if (value === undefined) return missingFontValue({ text: option })
    if (value instanceof Failure) return value
    font[option.slice(1)] = value
  }
  return font
}

function fromList([family = '', sizeText = '0', ...rest]: readonly string[]): Outcome<Json> {
  const size = readInt(sizeText)
  if (size instanceof Failure) return size
  const styles = rest.length === 1 ? listElements(rest.join('')) : rest
  if (styles instanceof Failure) return styles
  const font = { ...PLAIN, family, size }
  for (const style of styles) {
    if (!STYLES.has(style)) return unknownFontStyle({ text: style })
    Object.assign(font, STYLES.get(style))
  }
  return font
}

/** Undefined if its sizes are not numbers, and Tk then tries it as a list. */
function fromXlfd(text: string): Json | undefined {
  const fields = text.toLowerCase().replace(/^-/, '').split('-', 8)
  // Short descriptions often leave out the field for an added style.
  if (/^\d+$/.test(fields[5] ?? '')) fields.splice(5, 0, '')
  const [, family = '', weight = '', slant = '', , , pixels = '', decipoints = ''] = fields
  if (![pixels, decipoints].every((field) => /^(?:$|[*?[]|\d+ *$)/.test(field))) return undefined
  const isSize = (field: string): boolean => /^[1-9]\d{0,8}$/.test(field)
  return {
    ...PLAIN,
    family: /^[*?]/.test(family) ? '' : family,
    size: isSize(pixels) ? -Number(pixels) : isSize(decipoints) ? Math.round(Number(decipoints) / 10) : 0,
    weight: ['bold', 'demi', 'demibold'].includes(weight) ? 'bold' : 'normal',
    slant: slant === 'i' || slant === 'o' ? 'italic' : 'roman',
  }
}

function parse(text: string): Outcome<Json> {
  const named = NAMED.get(text)
  if (named !== undefined) return named
  const looksLikeXlfd = LOOKS_LIKE_XLFD.test(text)
  const described = looksLikeXlfd ? fromXlfd(text) : undefined
  if (described !== undefined) return described
  const words = listElements(text)
  if (words instanceof Failure && /^[-*]/.test(text)) return words
  if (text.startsWith('-') && !looksLikeXlfd && !(words instanceof Failure)) return fromOptions(words)
  return words instanceof Failure || words.length === 0 ? unknownFont({ text }) : fromList(words)
}

function print(value: Json): string | undefined {
  if (!isJsonObject(value)) return undefined
  const fields = Object.entries(value)
  if (fields.some(([name, field]) => !OPTIONS.has(`-${name}`) || typeof field === 'object')) return undefined
  // The size goes first, so that a dash in the family cannot make the text look like an XLFD.
  const { size = 0, ...others } = value
  return joinList(Object.entries({ size, ...others }).flatMap(([name, field]) => [`-${name}`, String(field)]))
}

export const font: TypeMaker = fixed({
  expected: (say) => say.font,
  schema: STRING_SCHEMA,
  keepsText: true,
  parse: costing(PRICES.convert.font, parse),
  print,
})
