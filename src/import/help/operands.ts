import type { Operand } from '../../../schemas/catalog.ts'
import { CHANGES } from '../../messages/import.ts'
import { anyOperands, type Draft, oneLine } from '../draft.ts'
import { typeFrom } from './options.ts'
import type { Item } from './sections.ts'
import type { Form, Slot } from './synopsis.ts'

const ANOTHER_PROGRAM = /^(?:command|cmd|program|prog|utility)$/i
const SCRIPT = /script|program|class|file$/i
const ARGUMENTS = /^arg(?:ument)?s?$/i
/** `FILES` and `file list` are several, and `ADDRESS`, `STATUS` and `ALIAS` are not. */
const PLURAL = /..[^sua]s$|-list$/i

/** All words from this slot on are another program's, as in `COMMAND` and in `SCRIPT [ARGS]`. */
function isAnotherProgram({ word, isRepeated }: Slot, place: number, slots: readonly Slot[]): boolean {
  const isScript = SCRIPT.test(word) && ARGUMENTS.test(slots[place + 1]?.word ?? '')
  return !isRepeated && (isScript || ANOTHER_PROGRAM.test(word))
}

function nameOf(word: string): string {
  return word.replace(/^[<[]+|[>\].]{1,5}$/g, '').toLowerCase()
}

/** The slots that hold for every form. A form without any makes them optional. */
function commonSlots(forms: readonly Form[]): Slot[] | undefined {
  if (forms.length === 0 || forms.some(({ isUnclear }) => isUnclear)) return undefined
  const filled = forms.filter(({ slots }) => slots.length > 0)
  if (new Set(filled.map(({ slots }) => JSON.stringify(slots))).size > 1) return undefined
  const slots = filled[0]?.slots ?? []
  return filled.length === forms.length ? slots : slots.map((slot) => ({ ...slot, isOptional: true }))
}

/** Whether the words can be dealt out in only one way. `grep -e PATTERNS` shows that an option can stand for an operand. */
function isSure(slots: readonly Slot[], { options }: Draft): boolean {
  const placeholders = new Set(options.map(({ behaviour }) => behaviour.placeholder))
  const plain = slots.filter(({ afterDashes }) => !afterDashes)
  const repeated = plain.findIndex(({ isRepeated }) => isRepeated)
  const isStarved = repeated >= 0 && plain.slice(repeated + 1).some((slot) => slot.isOptional || slot.isRepeated)
  const isReplaceable = ({ word, isOptional }: Slot): boolean =>
    !isOptional && (placeholders.has(word) || PLURAL.test(word))
  return !isStarved && !plain.slice(0, -1).some((slot) => !slot.isRepeated && isReplaceable(slot))
}

function operandFor(slot: Slot, isLast: boolean, described: ReadonlyMap<string, string>, draft: Draft): Operand {
  const { word, isOptional, isRepeated, afterDashes } = slot
  const name = word.startsWith('{') ? 'choice' : nameOf(word)
  const help = oneLine(described.get(nameOf(word)))
  const typed = typeFrom(word.startsWith('{') ? word : `<${word}>`, help ?? '', name, draft.changes)
  const multiple = isRepeated || (isLast && PLURAL.test(word)) || undefined
  return { name, ...typed, help, optional: isOptional || undefined, multiple, afterDashes: afterDashes || undefined }
}

/** The operands of a command that has no subcommands. */
export function operandsFrom(forms: readonly Form[], items: readonly Item[], draft: Draft): Operand[] {
  const all = commonSlots(forms)
  const inner = all?.findIndex(isAnotherProgram) ?? -1
  const slots = inner < 0 ? all : all?.slice(0, inner + 1)
  if (slots === undefined || !isSure(slots, draft)) {
    draft.changes.tell(CHANGES.unclearOperands)
    const another = forms.map((form) => form.slots.find(isAnotherProgram)).find(Boolean)
    if (another !== undefined) draft.changes.tell(CHANGES.innerCommand(nameOf(another.word)))
    return [{ ...anyOperands(), rest: another && true }]
  }
  const described = new Map(items.map(({ head, description }) => [nameOf(head), description]))
  return slots.map((slot, place) => {
    const operand = operandFor(slot, place === slots.length - 1, described, draft)
    if (place !== inner) return operand
    draft.changes.tell(CHANGES.innerCommand(operand.name))
    return { ...operand, multiple: true, rest: true }
  })
}
