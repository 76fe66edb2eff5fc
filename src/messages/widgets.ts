import { type Failure, reason } from './failure.ts'

interface Text {
  text: string
}

function invalid(message: (text: string) => string): (details: Text) => Failure {
  return reason('invalid-value', ({ text }: Text) => message(text))
}

export const unknownBitmap = invalid((text) => `bitmap "${text}" not defined`)
export const badColor = invalid((text) => `invalid color name "${text}"`)
export const unknownColor = invalid((text) => `unknown color name "${text}"`)
export const badCursor = invalid((text) => `bad cursor spec "${text}"`)
export const badDistance = invalid((text) => `bad screen distance "${text}"`)
export const badWindow = invalid((text) => `bad window path name "${text}"`)
export const unknownFont = invalid((text) => `font "${text}" doesn't exist`)
export const unknownFontStyle = invalid((text) => `unknown font style "${text}"`)
export const missingFontValue = invalid((option) => `value for "${option}" option missing`)

export const distanceTooLarge = reason('out-of-range', ({ text }: Text) => `screen distance "${text}" is too large`)

export const badFontValue = reason(
  'invalid-value',
  ({ option, text, first, second }: Text & { option: string; first: string; second: string }) =>
    `bad ${option} value "${text}": must be ${first}, or ${second}`,
)
