import type { Dialect, TableEntry } from '../../schemas/table.ts'
import { strtol } from '../scalars/c-numbers.ts'
import { asTyped } from '../words/lexed.ts'
import { cTypes, mincInteger } from './c-types.ts'
import { readExactLong, readGnuWord } from './gnu-words.ts'
import { classicHelp, gnuHelp } from './help.ts'
import type { DialectRules } from './model.ts'
import { readTkWord } from './tk-words.ts'

const HELP: TableEntry = { key: '-help', type: 'help', help: 'Print summary of command-line options and abort' }
const LONG_HELP: TableEntry = { key: '--help', type: 'help' }

export const DIALECTS: Readonly<Record<Dialect, DialectRules>> = {
  tk: {
    name: 'tk',
    octal: true,
    builtIns: [HELP],
    attachesValues: false,
    typed: asTyped,
    ownType: cTypes(strtol),
    read: readTkWord,
    help: (table, context) => classicHelp(table, context, 'tk'),
  },
  minc: {
    name: 'minc',
    octal: false,
    builtIns: [HELP, { key: '-version', type: 'version', help: 'Print version number of program and exit' }],
    attachesValues: false,
    typed: asTyped,
    ownType: cTypes(mincInteger),
    read: readTkWord,
    help: (table, context) => classicHelp(table, context, 'minc'),
  },
  gnu: {
    name: 'gnu',
    octal: false,
    builtIns: [LONG_HELP],
    attachesValues: true,
    typed: asTyped,
    ownType: () => undefined,
    read: readGnuWord,
    help: gnuHelp,
  },
  pairs: {
    name: 'pairs',
    octal: false,
    builtIns: [LONG_HELP],
    attachesValues: true,
    typed: (key) => (key.startsWith('-') ? key : `${key.toLowerCase()}:`),
    ownType: () => undefined,
    // Only a key that is inherited from another dialect has dashes.
    read: (word, table, cursor) => (word.startsWith('--') ? readExactLong(word, table, cursor) : undefined),
    help: gnuHelp,
  },
}
