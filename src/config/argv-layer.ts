import { lostSynonym, missingValue, perhapsSecret } from '../messages/config.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { DECODED } from '../values/convert.ts'
import type { Input } from '../words/input.ts'
import { abbreviatedKey, splitAtEquals, unknownKey, withHyphens } from '../words/option-keys.ts'
import { addOffer, type Offers } from './offer.ts'
import { convertSetting, type Group, type Specs } from './specs.ts'

const HIDDEN_WORD = { word: '', suggestions: undefined }

const KEY_BEFORE_MORE = /^[^=:\s]*(?=[=:\s])/

function hasSecrets({ groups }: Specs): boolean {
  return groups.some((group) => group.isSecret)
}

/** The group that a key or an abbreviation stands for, through any synonym. */
export function findGroup({ keys }: Specs, word: string): Outcome<Group> {
  const key = keys.exact(word) ?? abbreviatedKey(keys, word) ?? unknownKey(keys, word)
  if (key instanceof Failure) return key
  return key.group ?? lostSynonym({ key: word })
}

function keyAndValue(specs: Specs, input: Input, index: number): [key: string, attached: string | undefined] {
  const typed = input.words[index] ?? ''
  const word = (input.syntax.casual ? withHyphens(typed) : undefined) ?? typed
  return word.startsWith('--') && specs.keys.exact(word) === undefined ? splitAtEquals(word) : [word, undefined]
}

/** When pairs fall out of step, a secret is taken for a key, or its key and text for the value of another. */
function mayHoldSecret(specs: Specs, input: Input, first: number, last: number): boolean {
  for (let index = Math.max(first, 0); index <= last; index++) {
    const group = findGroup(specs, keyAndValue(specs, input, index)[0])
    if (!(group instanceof Failure) && group.isSecret) return true
  }
  return false
}

function keyFailure(failure: Failure, specs: Specs, input: Input, index: number): Failure {
  const isHidden = mayHoldSecret(specs, input, index - 2, index - 1) && !input.words[index]?.startsWith('--')
  if (isHidden) {
    const hidden = perhapsSecret({ index }).as(failure.code)
    return input.blame(hidden.with(HIDDEN_WORD), index)
  }
  // In `-pin=1234` or `--pin:1234`, a secret is joined to what was meant as its key.
  const key = hasSecrets(specs) ? KEY_BEFORE_MORE.exec(failure.facts.word ?? '')?.[0] : undefined
  return input.blame(key === undefined ? failure : unknownKey(specs.keys, key, `${key}…`), index)
}

function readPairs(specs: Specs, input: Input): Outcome<Offers> {
  const offers: Offers = new Map()
  for (let next = 0; next < input.words.length; next++) {
    const [key, attached] = keyAndValue(specs, input, next)
    const group = findGroup(specs, key)
    if (group instanceof Failure) return keyFailure(group, specs, input, next)
    const index = attached === undefined ? ++next : next
    const text = attached ?? input.words[index]
    if (text === undefined) {
      const missing = missingValue({ key, expected: group.settings[0]?.type.expected })
      return input.blame(missing, index - 1, group.settings[0]?.name)
    }
    // As in Tk, a bad value fails even if a later pair replaces it.
    for (const setting of group.settings) {
      const value = convertSetting(setting, text, input.isDecoded(index) ? DECODED : undefined)
      if (!(value instanceof Failure)) continue
      const isHidden = attached === undefined && text.includes('=') && mayHoldSecret(specs, input, index, index)
      return input.blame(isHidden ? missingValue({ key, ...value.facts, ...HIDDEN_WORD }).as(value.code) : value, index)
    }
    addOffer(offers, group, { text, source: { layer: 'argv', index } })
  }
  return offers
}

export function readArgvLayer(specs: Specs, input: Outcome<Input>): Outcome<Offers> {
  const isEchoUnsafe = input instanceof Failure && hasSecrets(specs)
  const readable = isEchoUnsafe ? input.without('follower') : input
  const offers = readable instanceof Failure ? readable : readPairs(specs, readable)
  return offers instanceof Failure ? offers.with({ source: { layer: 'argv', index: offers.facts.index } }) : offers
}
