import { compileCatalog } from '../../src/commands/compile.ts'
import { checkScript } from '../../src/script/check.ts'
import { answering } from './answers.ts'

export const FILES = { name: 'files', type: 'string', multiple: true, optional: true }
export const PROGRAM = { name: 'program', type: 'string', rest: true, multiple: true, dispatches: true }
const force = { key: '--force', aliases: ['-f'], type: 'flag', needs: ['admin'] }

export const TOOLS = {
  syntax: 'shell',
  commands: [
    ...['ls', 'echo', 'eval', 'printf'].map((name) => ({ name, operands: [FILES] })),
    {
      name: 'show',
      table: [{ key: '--as', type: 'choice', choices: ['json', 'Yaml'], nocase: true }],
      operands: [{ name: 'file', type: 'string' }],
    },
    {
      name: 'vcs',
      table: [{ key: '-C', type: 'string' }],
      commands: [
        { name: 'status', aliases: ['st'], operands: [FILES] },
        { name: 'push', table: [force, { key: '--quiet', aliases: ['-q'], type: 'flag' }], operands: [FILES] },
      ],
    },
    { name: 'sync', table: [force], operands: [{ name: 'words', type: 'string', rest: true, multiple: true }] },
    { name: 'lint', operands: [FILES], commands: [{ name: 'fix', needs: ['admin'] }] },
    { name: 'copy', table: [{ key: 'erase', type: 'flag', needs: ['admin'] }], operands: [FILES] },
    { name: 'timeout', operands: [{ name: 'seconds', type: 'int' }, PROGRAM] },
    { name: 'env', operands: [{ ...FILES, name: 'settings', pattern: '=', passOver: true }, PROGRAM] },
  ],
}

/** The verb `script` on a catalog. */
export function guardOf(definition) {
  const catalog = compileCatalog(definition)
  return (script: string, fields = {}) => answering(checkScript)(catalog, { script, ...fields })
}
