import type { Redirection } from 'unbash'
import type { Redirect } from '../../schemas/script.ts'
import type { Outcome } from '../messages/failure.ts'
import { GLOB, HERE_DOCUMENT, NETWORK_REDIRECTION, NOT_UNDERSTOOD } from '../messages/script.ts'
import { isDescriptor } from './layout.ts'
import { readWord } from './word.ts'

/** Bash keeps descriptors above 9 for itself, such as the one that it reads the script from. */
const OPERATOR = /^(?:(\d?(?:>>|>\||>&|<&|<>|>|<))|(&>>?))(?:[ \t]|\\\n)*$/
const DESCRIPTOR = /^(?:\d-?|-)$/
/** Bash expands the file after `>&` twice, so it passes only if that changes nothing. */
const INERT_FILE = /^(?![\d-])[\w./-]+$/
const NETWORK = /^\/(?:\.*\/)*dev\/(?:\.?\/)*(?:tcp|udp)(?:\/|$)/

function isBetweenDescriptors({ operator, target }: Redirect): boolean {
  return operator.endsWith('&') && DESCRIPTOR.test(target)
}

export function isHarmless(redirect: Redirect): boolean {
  return redirect.target === '/dev/null' || isBetweenDescriptors(redirect)
}

export function readRedirect(script: string, node: Redirection): Outcome<Redirect> {
  if (node.type !== 'Redirect') return HERE_DOCUMENT
  if (node.target === undefined) return NOT_UNDERSTOOD
  const word = readWord(script, node.target)
  if (word.fault !== undefined) return word.fault
  if (NETWORK.test(word.text)) return NETWORK_REDIRECTION
  if (word.isGlob) return GLOB
  const [, ofOne, ofBoth] = OPERATOR.exec(script.slice(node.pos, word.start)) ?? []
  const operator = ofOne ?? ofBoth
  if (operator === undefined || word.end !== node.end) return NOT_UNDERSTOOD
  const redirect = { operator, target: word.text }
  if (isBetweenDescriptors(redirect)) return word.bare === word.text ? redirect : NOT_UNDERSTOOD
  if (isDescriptor(script, word)) return NOT_UNDERSTOOD
  if (!operator.endsWith('&')) return redirect
  return /^1?>&$/.test(operator) && INERT_FILE.test(word.text) ? redirect : NOT_UNDERSTOOD
}
