import { fixedFailure, reason } from './failure.ts'

export const BAD_BASE64 = fixedFailure('invalid-value', 'the data is not valid base64')
export const BAD_HEX = fixedFailure('invalid-value', 'the data is not pairs of hexadecimal digits')
export const HALF_A_PAIR = fixedFailure('invalid-value', 'the data holds half a surrogate pair')
export const BAD_UTF8 = fixedFailure('invalid-value', 'the bytes are not valid UTF-8')

export const MIXED_SPECIFIERS = fixedFailure('syntax', 'cannot mix "%" and "%n$" conversion specifiers')
export const NO_SUCH_ARGUMENT = fixedFailure('missing-value', '"%n$" argument index out of range')
export const TOO_FEW_ARGUMENTS = fixedFailure('missing-value', 'not enough arguments for all format specifiers')
export const UNFINISHED_SPECIFIER = fixedFailure('syntax', 'format string ended in middle of field specifier')
export const UNSIGNED_BIGNUM = fixedFailure('invalid-value', 'unsigned bignum format is invalid')

export const badSpecifier = reason('syntax', ({ letter }: { letter: string }) => `bad field specifier "${letter}"`)

export const badPunycode = reason(
  'invalid-value',
  ({ text, cause }: { text: string; cause: string }) => `"${text}" is not valid punycode: ${cause.toLowerCase()}`,
)

export const labelTooLong = reason(
  'invalid-value',
  ({ label, most }: { label: string; most: number }) =>
    `the label "${label}" is longer than ${most} characters once encoded`,
)
