import type { ValueTypeName } from '../../schemas/values.ts'
import type { Outcome } from '../messages/failure.ts'
import { badNumberFor } from '../messages/options.ts'
import { strtod, strtol } from '../scalars/c-numbers.ts'
import { plainInteger } from '../scalars/integer.ts'
import { doubleType } from '../values/types/double.ts'
import { INT, integerType, LONG } from '../values/types/integer.ts'
import type { ValueType } from '../values/value-type.ts'

export type IntegerReader = (text: string, octal: boolean) => Outcome<bigint> | undefined

/** libminc looks for `0x` before it skips white space. */
export const mincInteger: IntegerReader = (text, octal) => (/^\s+[+-]?0x/i.test(text) ? undefined : strtol(text, octal))

function wholeDouble(text: string): number | undefined {
  const number = strtod(text)
  return number?.end === text.length ? number.value : undefined
}

/** The number types of the C libraries, whose complaints name the key. */
export function cTypes(
  readInteger: IntegerReader,
): (name: ValueTypeName, key: string, octal: boolean) => ValueType | undefined {
  return (name, key, octal) => {
    if (name === 'int' || name === 'long') {
      return integerType(
        name === 'int' ? INT : LONG,
        (text) => readInteger(text, octal) ?? badNumberFor({ kind: 'integer', key, text }),
      )
    }
    if (name !== 'float' && name !== 'double') return undefined
    return doubleType(
      (text) => plainInteger(text) ?? wholeDouble(text) ?? badNumberFor({ kind: 'floating-point', key, text }),
    )
  }
}
