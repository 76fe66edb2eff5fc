import { CHANGES } from '../../messages/import.ts'
import { anyOperands, type Behaviour, type Draft, oneLine, payForParts } from '../draft.ts'
import type { Line } from './text.ts'

const HEADING = /^(?:Command-specific options|Generic options for all commands):$/
const ROW = /^(-[^\s:]+(?:, -[^\s:]+)*):(?: +(.*))?$/
const DEFAULT = /^Default value: (.*)$/
const STRING_AT_END = /^(?:(.*) )?"([^"]*)"$/
const NUMBER = /^-?(?:\d+(?:\.\d+)?(?:e[+-]?\d+)?|inf|nan)$/

/** Whether Tk_ParseArgv or MINC's ParseArgv printed the page. */
export function isClassic(lines: readonly Line[]): boolean {
  return lines.some(({ text }) => HEADING.test(text))
}

/** Only the default shows that an option takes a value. Tk prints a float with a point, but MINC may not. */
function behaviourFor(shown: string, isMinc: boolean): Behaviour {
  const words = shown.split(' ')
  if (!words.every((word) => NUMBER.test(word))) return { type: 'string', default: shown.replace(/^"(.*)"$/, '$1') }
  const type = isMinc || !words.every((word) => /^-?\d+$/.test(word)) ? 'double' : 'int'
  return words.length === 1 ? { type, default: shown } : { type, count: words.length, default: words }
}

export function readClassic(lines: readonly Line[], draft: Draft): void {
  const isMinc = lines.some(({ text }) => /^-version: +Print version number of program and exit$/.test(text))
  const guessed: string[] = []
  lines.forEach(({ text, number }, place) => {
    const [, label, description = ''] = ROW.exec(text) ?? []
    if (label === undefined && text.startsWith('-')) draft.changes.tell(CHANGES.unreadLine(number, text))
    if (label === undefined || label === '-help' || (isMinc && label === '-version')) return
    payForParts(1)
    const shown = DEFAULT.exec(lines[place + 1]?.text ?? '')?.[1]
    const [, before, string] = (isMinc && shown === undefined && STRING_AT_END.exec(description)) || []
    const help = oneLine(string === undefined ? description : before)
    const own: Behaviour =
      shown !== undefined
        ? behaviourFor(shown, isMinc)
        : { type: string === undefined ? 'flag' : 'string', default: string }
    if (own.type === 'flag') guessed.push(label)
    draft.options.push({ keys: label.split(', '), behaviour: { ...own, help } })
  })
  if (guessed.length > 0) draft.changes.tell(CHANGES.guessedFlags(guessed))
  draft.changes.tell(CHANGES.unclearOperands)
  draft.operands = [anyOperands()]
  draft.fields.dialect = isMinc ? 'minc' : 'tk'
  draft.fields.flags = { noAbbrev: true }
}
