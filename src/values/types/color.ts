import { lazy } from '../../core/lazy.ts'
import { NearMisses } from '../../core/near-misses.ts'
import type { Outcome } from '../../messages/failure.ts'
import { badColor, unknownColor } from '../../messages/widgets.ts'
import { COLOR_NAMES } from '../data/color-names.ts'
import { fixed, printString, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const HASH = /^#(?:[\da-f]{3}){1,4}$/i
const RGB = /^rgb:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})$/i

const colors = lazy(() => {
  const byName = new Map<string, string>()
  for (const [, name = '', digits] of COLOR_NAMES.matchAll(/(\w[\w ]*)=(\w+)/g)) {
    byName.set(name.replaceAll(' ', ''), `#${digits}`).set(name, `#${digits}`)
  }
  return byName
})
const nearNames = lazy(() => new NearMisses([...colors().keys()].filter((name) => !/[ \d]/.test(name))))

function highByte(digits: string): string {
  return digits.repeat(2).slice(0, 2)
}

function scaledByte(digits: string): string {
  const sixteenBits = Math.floor((Number.parseInt(digits, 16) * 0xffff) / (16 ** digits.length - 1))
  return (sixteenBits >> 8).toString(16).padStart(2, '0')
}

/** A colour as `#rrggbb`; undefined if Tk would not know it. */
export function readColor(text: string): string | undefined {
  if (HASH.test(text)) {
    const width = (text.length - 1) / 3
    const channels = [0, 1, 2].map((place) => text.slice(1 + place * width, 1 + (place + 1) * width))
    return `#${channels.map(highByte).join('').toLowerCase()}`
  }
  const channels = RGB.exec(text)?.slice(1)
  return channels === undefined ? colors().get(text.toLowerCase()) : `#${channels.map(scaledByte).join('')}`
}

function parse(text: string): Outcome<string> {
  const color = readColor(text)
  if (color !== undefined) return color
  if (text.startsWith('#')) return badColor({ text })
  return unknownColor({ text }).with({ suggestions: nearNames().of(text) })
}

export const color: TypeMaker = fixed({
  expected: (say) => say.color,
  schema: STRING_SCHEMA,
  keepsText: true,
  parse,
  print: printString,
})
