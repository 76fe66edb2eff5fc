import type { Dialect, TableEntry, TableFlags } from '../../schemas/table.ts'
import { badDefinition } from '../core/refusal.ts'
import type { Action, DialectRules } from './model.ts'

const GNU_FLAGS = [
  'stopAtOperand',
  'passUnknown',
  'shortEquals',
  'oneDash',
  'bareCluster',
  'digitClusters',
  'noDashes',
] as const
const PAIR_KEY = /^[^-\s:=][^\s:=]*$/
const TAKE_TYPED_WORDS: ReadonlySet<Action> = new Set(['value', 'func', 'genfunc', 'optionValue', 'optionNameValue'])

export function refuseUnless(isSound: boolean, field: string, needs: string, parent = ''): void {
  if (!isSound) throw badDefinition(`${parent}/${field}`, `"${field}" needs ${needs}`)
}

export function checkFlags(flags: TableFlags | undefined, dialect: Dialect): void {
  const misplaced = dialect === 'gnu' ? undefined : GNU_FLAGS.find((flag) => flags?.[flag])
  if (misplaced !== undefined) throw badDefinition(`/flags/${misplaced}`, `"${misplaced}" needs the dialect "gnu"`)
  refuseUnless(
    !flags?.bareCluster || !(flags.oneDash || flags.noClusters),
    'bareCluster',
    'clusters, which "oneDash" and "noClusters" turn off',
    '/flags',
  )
  refuseUnless(
    !(flags?.operandsFirst && flags.stopAtOperand),
    'operandsFirst',
    'options after an operand, which "stopAtOperand" turns off',
    '/flags',
  )
}

/** The flags of a group as they hold for a command below it, which may have another dialect. */
export function flagsFor(dialect: Dialect, flags: TableFlags | undefined): TableFlags | undefined {
  if (dialect === 'gnu' || !GNU_FLAGS.some((flag) => flags?.[flag])) return flags
  return { ...flags, ...Object.fromEntries(GNU_FLAGS.map((flag) => [flag, false])) }
}

function checkAction(entry: TableEntry, action: Exclude<Action, 'value'>): void {
  const { min, max, minLength, maxLength, pattern, check, choices } = entry
  if ((min ?? max ?? minLength ?? maxLength ?? pattern ?? check ?? choices) !== undefined) {
    throw badDefinition('/type', `a "${action}" takes no constraints; they go on a value type, or in "accept"`)
  }
  refuseUnless((entry.count ?? 1) === 1, 'count', 'a value type')
  const collects = action === 'genfunc' || action === 'func' || action === 'constant'
  refuseUnless(!entry.multiple || collects, 'multiple', 'a value to collect')
  refuseUnless(entry.implied === undefined, 'implied', 'a value type')
  refuseUnless(!entry.attached, 'attached', 'a value type')
  refuseUnless(
    entry.env === undefined || action === 'flag' || action === 'counter' || action.endsWith('func'),
    'env',
    'a value of a type',
  )
  if (!TAKE_TYPED_WORDS.has(action)) {
    const hint = (['suggestions', 'completes', 'anyWord'] as const).find((field) => entry[field])
    refuseUnless(hint === undefined, hint ?? '', 'an option that takes a value')
    refuseUnless(entry.placeholder === undefined || action === 'rest', 'placeholder', 'an option that takes a value')
  }
  if ((action === 'constant' || action === 'constOption') && entry.value === undefined) {
    throw badDefinition('/value', `a "${action}" needs a "value"`)
  }
  if ((action === 'constOption' || action === 'optionValue') && entry.resource === undefined) {
    throw badDefinition('/resource', `a "${action}" needs a "resource"`)
  }
}

function checkPair(entry: TableEntry, action: Action): void {
  const bad = [entry.key ?? '', ...(entry.aliases ?? [])].find((key) => !PAIR_KEY.test(key))
  if (bad !== undefined) {
    throw badDefinition(
      bad === entry.key ? '/key' : '/aliases',
      `a key of "pairs" has no leading dash, space, ":" or "=", but "${bad}" has`,
    )
  }
  if (action !== 'value' && action !== 'flag') {
    throw badDefinition('/type', `every key of "pairs" takes a value, so it cannot be a "${action}"`)
  }
}

/** Refuses fields of an entry that do not go together. */
export function checkEntry(entry: TableEntry, action: Action, dialect: DialectRules): void {
  if (action !== 'value') checkAction(entry, action)
  if (action !== 'genfunc') {
    refuseUnless(entry.accept === undefined || action === 'func', 'accept', 'the type "func" or "genfunc"')
    const field = entry.until !== undefined ? 'until' : entry.minCount !== undefined ? 'minCount' : 'maxCount'
    refuseUnless((entry.until ?? entry.minCount ?? entry.maxCount) === undefined, field, 'the type "genfunc"')
  } else if ((entry.minCount ?? 0) > (entry.maxCount ?? Number.POSITIVE_INFINITY)) {
    throw badDefinition('/minCount', '"minCount" is greater than "maxCount"')
  }
  if (entry.flatten)
    refuseUnless(action === 'genfunc' && entry.multiple === true, 'flatten', 'a "genfunc" with "multiple"')
  const isOneWord = (entry.count ?? 1) === 1
  if (entry.implied !== undefined) refuseUnless(isOneWord, 'implied', 'a value of one word')
  if (entry.attached) {
    refuseUnless(dialect.attachesValues, 'attached', 'the dialect "gnu"')
    refuseUnless(isOneWord, 'attached', 'a value of one word')
  }
  if (entry.once)
    refuseUnless(!entry.multiple && action !== 'counter', 'once', 'an option that is not meant to be repeated')
  if (entry.greedy)
    refuseUnless(
      dialect.name === 'pairs' && entry.type === 'string' && isOneWord,
      'greedy',
      'a "string" in the dialect "pairs"',
    )
  if (dialect.name === 'pairs' && entry.key !== '--help') checkPair(entry, action)
}
