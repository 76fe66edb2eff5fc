import type { Failure } from '../messages/failure.ts'
import { builtin, builtinWithVariable, MISPLACED_GLOB } from '../messages/script.ts'
import type { Objection, ScriptWord } from './model.ts'

/** The builtins of Bash 3.2 to 5.3, but `cd`, `pwd`, `echo`, `true`, `false`, `printf`, `test` and `[`. */
const BUILTINS = new Set(
  `. : alias bg bind break builtin caller command compgen complete compopt continue declare dirs disown enable eval exec
  exit export fc fg getopts hash help history jobs kill let local logout mapfile popd pushd read readarray readonly
  return set shift shopt source suspend times trap type typeset ulimit umask unalias unset wait`.split(/\s+/),
)

/** Like `-v`, the conversion `%n` sets a variable: `printf %n PATH`. */
const SETS_COUNT = /%[^a-zA-Z%]*[hjlLtz]*n/

function printfFault(word: ScriptWord, isFormat: boolean): Failure | undefined {
  if (word.text.startsWith('-v')) return builtinWithVariable({ program: 'printf', form: '-v' })
  if (!isFormat) return undefined
  if (SETS_COUNT.test(word.text)) return builtinWithVariable({ program: 'printf', form: '%n' })
  return word.isGlob ? MISPLACED_GLOB : undefined
}

function testFault(word: ScriptWord, program: string): Failure | undefined {
  if (word.text === '-v') return builtinWithVariable({ program, form: '-v' })
  return word.isGlob ? MISPLACED_GLOB : undefined
}

/** The objection to a command that Bash would carry out itself, whatever the catalog says of that name. */
export function builtinObjection(words: readonly ScriptWord[]): Objection | undefined {
  const [name, first] = words
  if (name === undefined) return undefined
  const program = name.text
  // A name that starts with `%` resumes a job.
  if (BUILTINS.has(program) || program.startsWith('%')) {
    return { failure: builtin({ program }), start: name.start, end: name.end }
  }
  if (program !== 'printf' && program !== 'test' && program !== '[') return undefined
  const format = first?.text === '--' ? words[2] : first
  for (const word of words.slice(1)) {
    const failure = program === 'printf' ? printfFault(word, word === format) : testFault(word, program)
    if (failure !== undefined) return { failure, start: word.start, end: word.end }
  }
  return undefined
}
