import { expect } from 'vitest'
import { importCatalog } from '../../src/import/import.ts'
import { answering } from '../support/answers.ts'
import { verbsOf } from '../support/commands.ts'

export const importing = answering(importCatalog)

/** A grammar that must import, with ways to ask its catalog. */
export function imported(request) {
  const answer = importing(request)
  expect(answer.error).toBeUndefined()
  const verbs = verbsOf(answer.catalog)
  const dispatch = (line: string, more = {}) => verbs.dispatch({ line, ...more })
  return {
    ...verbs,
    dispatch,
    catalog: answer.catalog,
    program: answer.catalog.commands[0],
    warnings: answer.warnings.map(({ command, message }) => `${command.join(' ')}: ${message}`),
    /** The values that the line gave, or the code of its refusal. */
    given(line: string, more = {}) {
      const { ok, values, specified, error } = dispatch(line, more)
      return ok ? Object.fromEntries(specified.map((name) => [name, values[name]])) : error.code
    },
  }
}

export const fig = (source) => imported({ format: 'fig', source })
export const usage = (text: string) => imported({ format: 'usage', text: `bin "ex"\n${text}` })
export const help = (...texts: string[]) =>
  imported({
    format: 'help',
    pages: texts.map((text, place) => ({ command: place === 0 ? ['ship'] : ['ship', 'send'], text })),
  })
