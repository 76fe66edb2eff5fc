import type { Dialect, TableEntry } from '../../schemas/table.ts'
import { strtol } from '../scalars/c-numbers.ts'
import { cTypes, mincInteger } from './c-types.ts'
import { readGnuWord } from './gnu-words.ts'
import { classicHelp, gnuHelp } from './help.ts'
import type { DialectRules } from './model.ts'
import { readTkWord } from './tk-words.ts'

const HELP: TableEntry = { key: '-help', type: 'help', help: 'Print summary of command-line options and abort' }

export const DIALECTS: Readonly<Record<Dialect, DialectRules>> = {
  tk: {
    octal: true,
    builtIns: [HELP],
    attachesValues: false,
    ownType: cTypes(strtol),
    read: readTkWord,
    help: (table) => classicHelp(table, 'tk'),
  },
  minc: {
    octal: false,
    builtIns: [HELP, { key: '-version', type: 'version', help: 'Print version number of program and exit' }],
    attachesValues: false,
    ownType: cTypes(mincInteger),
    read: readTkWord,
    help: (table) => classicHelp(table, 'minc'),
  },
  gnu: {
    octal: false,
    builtIns: [{ key: '--help', type: 'help', help: 'Show this help' }],
    attachesValues: true,
    ownType: () => undefined,
    read: readGnuWord,
    help: gnuHelp,
  },
  pairs: {
    octal: false,
    builtIns: [],
    attachesValues: true,
    ownType: () => undefined,
    read: () => undefined,
    help: gnuHelp,
  },
}
