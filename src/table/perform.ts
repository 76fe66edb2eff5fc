import type { Json } from '../../schemas/common.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { HELP_WANTED, versionPage } from '../messages/options.ts'
import { shownValue } from '../values/json-value.ts'
import type { Findings } from './findings.ts'
import type { Option } from './model.ts'
import { ownValue } from './option.ts'
import type { OptionWords } from './option-words.ts'
import { warnOfValueAfter } from './slips.ts'

/** Takes the words of one use of an option, and returns what it stores. `leftovers` is what a `rest` key counts. */
export function perform(
  option: Option,
  words: OptionWords,
  findings: Findings,
  leftovers: number,
): Outcome<Json> | undefined {
  const { entry } = option
  switch (option.action) {
    case 'value':
      return words.value(option)
    case 'flag':
      if (words.attached !== undefined || option.dialect.name === 'pairs') return words.one(option)
      warnOfValueAfter(option, words)
      return true
    case 'counter': {
      const uses = findings.values.get(option.name)
      return typeof uses === 'number' ? uses + 1 : 1
    }
    case 'constant':
      return ownValue(option)
    case 'func':
      return words.optional(option)
    case 'genfunc':
      return words.run(option)
    case 'rest':
      words.takesOptions = false
      findings.restStart = words.next
      return leftovers
    case 'constOption':
      return findings.addResource([entry.resource ?? '', ownValue(option)])
    case 'optionValue': {
      const value = words.one(option)
      return value instanceof Failure ? value : findings.addResource([entry.resource ?? '', value])
    }
    case 'optionNameValue': {
      const pair = words.several(option, 2)
      return pair instanceof Failure ? pair : findings.addResource(pair)
    }
    case 'help':
      return words.input.blame(HELP_WANTED, words.keyIndex)
    case 'version':
      return words.input.blame(versionPage({ text: shownValue(entry.value ?? words.table.version) }), words.keyIndex)
  }
}
