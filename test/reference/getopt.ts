import koffi from 'koffi'
import { cString } from './parse-argv.ts'

/** An option with a letter and a long name. `argument` is getopt's: none, required or optional. */
export interface GetoptOption {
  letter: string
  name: string
  argument: 0 | 1 | 2
}

const LongOption = koffi.struct({ name: 'const char *', argument: 'int', flag: 'void *', value: 'int' })
const libc = koffi.load('libc.so.6')
const getoptLong = libc.func('getopt_long', 'int', [
  'int',
  'void *',
  'const char *',
  koffi.pointer(LongOption),
  'void *',
])
/** Looked up as glibc itself does, since a program that uses these variables has its own copies. */
const dlsym = libc.func('void *dlsym(void *, const char *)')
const [optind, optarg] = ['optind', 'optarg'].map((name) => dlsym(null, name))

/** The uses that glibc finds, as `[name, value]`, and the words that it leaves; or only that it fails. */
export function getopt(options: GetoptOption[], words: string[], stopsAtOperand: boolean) {
  const letters = options.map((option) => option.letter + ':'.repeat(option.argument)).join('')
  const table = options.map(({ name, argument, letter }) => ({
    name,
    argument,
    flag: null,
    value: letter.charCodeAt(0),
  }))
  const longOptions = [...table, { name: null, argument: 0, flag: null, value: 0 }]
  const argv = koffi.alloc('void *', words.length + 1)
  koffi.encode(argv, 'void *', [...words.map(cString), null], words.length + 1)
  // Zero makes glibc start afresh, and the colon keeps it from printing.
  koffi.encode(optind, 'int', 0)
  const uses = []
  for (;;) {
    const code = getoptLong(words.length, argv, `${stopsAtOperand ? '+' : ''}:${letters}`, longOptions, null)
    if (code === -1) break
    const option = options.find(({ letter }) => letter.charCodeAt(0) === code)
    if (option === undefined) return { ok: false }
    uses.push([option.name, option.argument === 0 ? true : koffi.decode(optarg, 'const char *')])
  }
  const permuted = [...koffi.decode(argv, 'const char *', words.length)]
  return { ok: true, uses, leftovers: [words[0], ...permuted.slice(koffi.decode(optind, 'int'))] }
}
