import { answerRequest } from '../../src/config/configure.ts'
import { answering } from './answers.ts'

const run = answering(answerRequest)

/** A file of each format that gives `s.x`, or the variable `X`, a value as written. */
export function fileWith(format: string, written: string) {
  const text = { yaml: `s:\n  x: ${written}\n`, dotenv: `X=${written}\n` }[format] ?? `[s]\nx = ${written}\n`
  return { format, text }
}

/** The value that a spec gets from such a file, or else the code of the error; and then the code of each warning. */
export function readAs(format: string, written: string, spec: object, more: object = {}) {
  const { ok, values, error, warnings } = run({
    specs: [{ key: '--s.x', env: 'X', ...spec }],
    files: [{ ...fileWith(format, written), ...more }],
  })
  return ok ? [values['s.x'], ...warnings.map(({ code }) => code)] : [`error ${error.code}`]
}
