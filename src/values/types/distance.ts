import { roundHalfAway } from '../../expr/functions.ts'
import type { Outcome } from '../../messages/failure.ts'
import { badDistance, distanceTooLarge } from '../../messages/widgets.ts'
import { strtod } from '../../scalars/c-numbers.ts'
import { doubleFromJson, printDouble } from '../../scalars/number.ts'
import { trimSpaces } from '../../scalars/spaces.ts'
import { byDisplay, STRING_SCHEMA, type TypeMaker } from '../value-type.ts'

const MM_PER_INCH = 25.4
const MM_PER_UNIT = new Map(Object.entries({ c: 10, i: MM_PER_INCH, m: 1, p: MM_PER_INCH / 72 }))
const MOST_PIXELS = 2 ** 31 - 1

/** A distance in pixels or in millimetres. Text in the wanted unit is not converted, so it keeps every digit. */
function readDistance(text: string, dpi: number, wanted: 'pixels' | 'mm'): Outcome<number> {
  const number = strtod(text)
  const unit = trimSpaces(text.slice(number?.end))
  const mmPerUnit = MM_PER_UNIT.get(unit)
  if (number === undefined || Number.isNaN(number.value) || (unit !== '' && mmPerUnit === undefined)) {
    return badDistance({ text })
  }
  const { value } = number
  const mm = mmPerUnit === undefined ? (value * MM_PER_INCH) / dpi : value * mmPerUnit
  const pixels = mmPerUnit === undefined ? value : (mm * dpi) / MM_PER_INCH
  const distance = wanted === 'mm' ? mm : roundHalfAway(pixels) + 0
  if (Math.abs(distance) <= (wanted === 'mm' ? Number.MAX_VALUE : MOST_PIXELS)) return distance
  return distanceTooLarge({ text, expected: (say) => say.shorterDistance })
}

function distance(unit: 'pixels' | 'mm', print: (value: number) => string): TypeMaker {
  return byDisplay((display) => ({
    expected: (say) => say.distance,
    schema: STRING_SCHEMA,
    parse: (text) => readDistance(text, display.dpi, unit),
    print: (value) => (typeof value === 'number' ? print(value) : undefined),
    toNumber: doubleFromJson,
  }))
}

export const pixels: TypeMaker = distance('pixels', String)

export const mm: TypeMaker = distance('mm', (value) => `${printDouble(value)}m`)
