import type { Command, Operand } from '../../schemas/catalog.ts'
import type { TableEntry } from '../../schemas/table.ts'
import { compileCatalog } from '../commands/compile.ts'
import { clipped } from '../core/code-points.ts'
import { nestsDeeperThan } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { Refusal } from '../core/refusal.ts'
import { CHANGES } from '../messages/import.ts'
import type { Changes } from './changes.ts'
import { pay } from './draft.ts'

const LONGEST_TEXT = LIMITS.renderedCharacters
const MOST_WORDS = LIMITS.renderedWords
const DEEPEST_DEFAULT = 32
/** The fields that a source can get wrong in ways that only the compiler knows. */
const DOUBTFUL = [
  'default',
  'implied',
  'attached',
  'env',
  'pattern',
  'check',
  'min',
  'max',
  'minLength',
  'maxLength',
  'minCount',
  'maxCount',
] as const

type Part = Partial<TableEntry> | Partial<Operand>

/** Text that the schema of a catalog allows. */
export function fitted(text: string | undefined, owner: string, changes: Changes): string | undefined {
  const short = text === undefined ? undefined : clipped(text, LONGEST_TEXT)
  if (short !== text) changes.tell(CHANGES.textCut(owner))
  return short
}

export function fitsWords(words: readonly string[]): boolean {
  return words.length <= MOST_WORDS && words.every((word) => word.length <= LONGEST_TEXT)
}

/** A choice that a catalog cannot hold is text, so that no word of it is refused. */
function fitSizes(part: Part, owner: string, changes: Changes): void {
  part.help = fitted(part.help, owner, changes)
  part.placeholder = fitted(part.placeholder || undefined, owner, changes)
  part.env = fitted(part.env || undefined, owner, changes)
  if ('deprecated' in part) part.deprecated = fitted(part.deprecated, owner, changes)
  const oversized = {
    suggestions: !fitsWords(part.suggestions ?? []),
    pattern: (part.pattern?.length ?? 0) > LONGEST_TEXT,
    check: (part.check?.length ?? 0) > LONGEST_TEXT,
    count: 'count' in part && (part.count ?? 0) > MOST_WORDS,
    minCount: (part.minCount ?? 0) > MOST_WORDS,
    maxCount: (part.maxCount ?? 0) > MOST_WORDS,
    default: nestsDeeperThan(part.default, DEEPEST_DEFAULT),
  }
  for (const [field, isOversized] of Object.entries(oversized)) {
    if (!isOversized) continue
    Reflect.deleteProperty(part, field)
    changes.leaveOut(field, owner)
  }
}

/** The compiler's objection to a command, and the last step of its pointer. */
export function objectionTo(command: Omit<Command, 'name'>): { field: string; message: string } | undefined {
  pay(PRICES.import.part)
  try {
    compileCatalog({ commands: [{ name: 'trial', ...command }] })
    return undefined
  } catch (error) {
    const fault = error instanceof Refusal ? error.faults[0] : undefined
    if (fault === undefined) throw error
    pay(PRICES.import.trial)
    return { field: fault.pointer.slice(fault.pointer.lastIndexOf('/') + 1), message: fault.message }
  }
}

/** Takes from an entry or an operand each field that keeps it from compiling. `alone` is a command with only that. */
export function makeSound(part: Part, owner: string, changes: Changes, alone: () => Omit<Command, 'name'>): void {
  fitSizes(part, owner, changes)
  for (;;) {
    const present = DOUBTFUL.filter((field) => Reflect.get(part, field) !== undefined)
    const objection = present.length === 0 ? undefined : objectionTo(alone())
    const field = present.find((each) => each === objection?.field) ?? present[0]
    if (objection === undefined || field === undefined) return
    Reflect.deleteProperty(part, field)
    if (field === 'pattern') Reflect.deleteProperty(part, 'message')
    changes.tell(CHANGES.unsoundField(field, owner, objection.message))
  }
}

/** The declaration of a closed set of words. */
export function choiceOf(
  choices: readonly string[],
  owner: string,
  changes: Changes,
): { type: 'choice' | 'string'; choices?: string[]; exact?: true } {
  if (choices.length > 0 && fitsWords(choices)) return { type: 'choice', choices: [...new Set(choices)], exact: true }
  changes.leaveOut('choices', owner)
  return { type: 'string' }
}

/** A `check` for a closed set of numbers, which no `choice` can be. */
export function oneOfNumbers(numbers: readonly number[]): string {
  return numbers.map((number) => `$value == ${number}`).join(' || ')
}
