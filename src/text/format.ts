import { spanOf } from '../core/code-points.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { matchAt } from '../core/sticky.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { limitedText, TEXT_TOO_LONG, TOO_COSTLY } from '../messages/limits.ts'
import {
  badSpecifier,
  MIXED_SPECIFIERS,
  NO_SUCH_ARGUMENT,
  TOO_FEW_ARGUMENTS,
  UNFINISHED_SPECIFIER,
} from '../messages/text.ts'
import { CONVERSIONS, readInt } from './conversions.ts'

const FIELD = /%(?:(\d+)\$)?([-#0 +]*)(\d+|\*)?(\.)?(\d+|\*)?(h|ll|l)?(.?)/suy

/** Hands out arguments in turn, or from the places that `%n$` names. */
class Arguments {
  private next = 0
  private isPositional: boolean | undefined

  constructor(private readonly args: readonly string[]) {}

  moveTo(position: string | undefined): Failure | undefined {
    this.isPositional ??= position !== undefined
    if (this.isPositional !== (position !== undefined)) {
      return MIXED_SPECIFIERS
    }
    if (position !== undefined) this.next = Number(position) - 1
    return this.lacks(0)
  }

  take(): Outcome<string> {
    const argument = this.args[this.next++] ?? ''
    return afford(argument.length * PRICES.text.argumentCharacter) ? argument : TOO_COSTLY
  }

  /** A width or a precision. A `*` needs its own argument and one more to convert. */
  amount(written: string | undefined): Outcome<number> {
    if (written !== '*') return Number(written ?? 0)
    const argument = this.lacks(1) ?? this.take()
    return argument instanceof Failure ? argument : readInt(argument)
  }

  private lacks(ahead: number): Failure | undefined {
    if (this.next >= 0 && this.next + ahead < this.args.length) return undefined
    return this.isPositional ? NO_SUCH_ARGUMENT : TOO_FEW_ARGUMENTS
  }
}

function formatField(match: RegExpExecArray, args: Arguments): Outcome<string> {
  const [, position, flags = '', writtenWidth, point, writtenPrecision, size = '', letter = ''] = match
  const width = args.moveTo(position) ?? args.amount(writtenWidth)
  if (width instanceof Failure) return width
  const precision = args.amount(writtenPrecision)
  if (precision instanceof Failure) return precision
  if (Math.abs(width) > LIMITS.textBytes) return TEXT_TOO_LONG
  if (letter === '') return UNFINISHED_SPECIFIER
  const convert = CONVERSIONS.get(letter)
  if (convert === undefined) return badSpecifier({ letter })
  const argument = args.take()
  if (argument instanceof Failure) return argument
  return convert(argument, {
    flags: width < 0 ? `${flags}-` : flags,
    width: Math.abs(width),
    precision: point === undefined ? undefined : Math.max(0, precision),
    size,
    letter,
  })
}

/** Tcl_Format. */
export function format(template: string, argumentTexts: readonly string[]): Outcome<string> {
  const args = new Arguments(argumentTexts)
  let text = ''
  let copied = 0
  for (let start = template.indexOf('%'); start >= 0; start = template.indexOf('%', copied)) {
    const match = template[start + 1] === '%' ? null : matchAt(FIELD, template, start)
    const end = start + (match?.[0].length ?? 2)
    const piece = match === null ? '%' : afford(PRICES.text.field) ? formatField(match, args) : TOO_COSTLY
    if (piece instanceof Failure) return piece.with({ span: spanOf(template, start, end) })
    text += template.slice(copied, start) + piece
    if (text.length > LIMITS.textBytes) return TEXT_TOO_LONG
    copied = end
  }
  return limitedText(text + template.slice(copied))
}
