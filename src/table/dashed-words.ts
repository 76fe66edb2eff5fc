import { dashedOperand } from '../messages/options.ts'
import { parseNumber } from '../scalars/number.ts'
import type { ValueType } from '../values/value-type.ts'
import type { LineCursor } from './line-cursor.ts'

export const STARTS_AS_NUMBER = /^-\.?\d/

/** A dash alone is an option to no program. */
export function isDashed(word: string): boolean {
  return word.length > 1 && word.charCodeAt(0) === 45
}

/** Whether a real program might read the separate value of an option as an option itself. */
export function mayBeOption(value: string, type: ValueType): boolean {
  if (!isDashed(value)) return false
  return type.toNumber === undefined || !STARTS_AS_NUMBER.test(value) || parseNumber(value, false) === undefined
}

/** Of the words of a line's operands, the first that a program would read as an option if no `--` stood before it. */
export function firstDashed(operands: readonly number[], { input, table }: LineCursor): number | undefined {
  const exposed = table.flags.stopAtOperand ? operands.slice(0, 1) : operands
  return exposed.find((index) => isDashed(input.words[index] ?? '') && !input.isText(index))
}

/** For a table with `noDashes`, where nothing keeps an operand from being read as an option. */
export function refuseDashedOperand(operands: readonly number[], words: LineCursor): void {
  const { input, report } = words
  const index = report.isAccepted ? firstDashed(operands, words) : undefined
  if (index !== undefined) report.fault(input.blame(dashedOperand({ word: input.words[index] ?? '' }), index))
}
