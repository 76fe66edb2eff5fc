import type { ErrorCode } from '../../schemas/common.ts'

/** Every code, with what it is under `strict`. An error, and a warning that stays one, have nothing. */
const WHEN_STRICT: Record<ErrorCode, ErrorCode | undefined> = {
  syntax: undefined,
  'unknown-option': undefined,
  'ambiguous-option': undefined,
  'missing-value': undefined,
  'invalid-value': undefined,
  'out-of-range': undefined,
  'unexpected-argument': undefined,
  'missing-required': undefined,
  conflict: undefined,
  'unknown-keyword': undefined,
  'ambiguous-keyword': undefined,
  'not-a-command': undefined,
  'unknown-command': undefined,
  'ambiguous-command': undefined,
  'wrong-arguments': undefined,
  arithmetic: undefined,
  'unknown-variable': undefined,
  limit: undefined,
  forbidden: undefined,
  dynamic: undefined,
  help: undefined,
  version: undefined,
  deprecated: undefined,
  'option-as-value': 'missing-value',
  'near-miss': 'invalid-value',
  'option-in-text': 'unexpected-argument',
  'shell-syntax': 'syntax',
  'program-name': 'unexpected-argument',
  'other-dialect': 'unknown-option',
}

export function isErrorCode(text: string): text is ErrorCode {
  return Object.hasOwn(WHEN_STRICT, text)
}

export function strictCodeOf(code: ErrorCode): ErrorCode | undefined {
  return WHEN_STRICT[code]
}
