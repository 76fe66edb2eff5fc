import { LEADING_ZERO, UNCLEAR_SIZE } from '../../messages/config-warnings.ts'
import { isInteger, type Notation, type Octal } from '../leniency.ts'
import { respellTimeSpan } from './time-span.ts'

/** Below 8, octal and decimal agree. */
const OCTAL = /^\s*([+-]?)0+([1-7][0-7]+)$/
const GIT_INTEGER = /^\s*([+-]?)(?:(0x[\da-f]{1,32})|(\d{1,32}))([kmg]?)$/i
const GIT_FACTORS = ['', 'k', 'm', 'g']
/** systemd counts memory by 1024 and rates by 1000, so only the spec can tell. */
const SYSTEMD_SIZE = /^[\d.]+ ?[KMGTPE]$/

/** YAML 1.1, go-yaml and go-ini take `0644` for octal, and YAML 1.2 and other readers of INI for decimal. */
export const DISPUTED_OCTAL: Notation = {
  marks: /(?<![\w.])0\d\d/,
  read(text, { type }, octal) {
    const isNumber = isInteger(type) || type === 'double' || type.startsWith('float')
    return isNumber && octal === undefined && OCTAL.test(text) ? LEADING_ZERO : undefined
  },
}

function gitInteger(text: string, octal: Octal, binary: boolean | undefined): bigint | undefined {
  const [, sign, hex, digits = '', factor = ''] = GIT_INTEGER.exec(text) ?? []
  if (sign === undefined) return undefined
  const isOctal = octal !== false && /^0[0-7]+$/.test(digits)
  const scale = (binary === false ? 1000n : 1024n) ** BigInt(GIT_FACTORS.indexOf(factor.toLowerCase()))
  return BigInt(hex ?? (isOctal ? `0o${digits}` : digits)) * scale * (sign === '-' ? -1n : 1n)
}

/** As `git config --type=bool` and `--type=int` read them. */
export const GIT: Notation = {
  read(text, { type, binary }, octal) {
    if (type !== 'boolean' && type !== 'size' && !isInteger(type)) return undefined
    const number = gitInteger(text, octal, binary)
    if (type !== 'boolean') return number?.toString()
    return text === '' ? 'false' : number === undefined ? undefined : String(number !== 0n)
  },
}

export const SYSTEMD: Notation = {
  read(text, { type, binary, unit }, octal) {
    if (type === 'duration') return respellTimeSpan(text, unit)
    if (type === 'size') return binary === undefined && SYSTEMD_SIZE.test(text) ? UNCLEAR_SIZE : undefined
    return isInteger(type) && octal !== false
      ? text.replace(OCTAL, (_, sign: string, digits: string) => `${sign}0o${digits}`)
      : undefined
  },
}
