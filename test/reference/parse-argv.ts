import koffi from 'koffi'
import type { TableEntry, TableFlags } from '../../schemas/table.ts'

/** The numbers of tk.h and ParseArgv.h. */
const TYPES = { constant: 15, int: 16, string: 17, rest: 19, float: 20, end: 27 }
const FLAGS = { noDefaults: 1, noLeftovers: 2, noAbbrev: 4, dontSkipFirstArg: 8 }
const C_TYPES = { constant: 'int', int: 'int', rest: 'int', float: 'double', string: 'const char *' }

const Info = koffi.struct({ key: 'const char *', type: 'int', src: 'intptr_t', dst: 'void *', help: 'const char *' })

export function cString(text: string) {
  const bytes = Buffer.from(`${text}\0`)
  const pointer = koffi.alloc('char', bytes.length)
  koffi.encode(pointer, 'uint8_t', [...bytes], bytes.length)
  return pointer
}

type Call = (count: number[], argv: unknown, table: unknown[], flags: number) => string | undefined

/** Every entry needs a default, so that what the library left alone can be compared too. */
function run(call: Call, entries: TableEntry[], words: string[], flags: TableFlags) {
  const slots = entries.map((entry) => {
    const slot = koffi.alloc('double', 1)
    if (entry.type === 'string') koffi.encode(slot, 'void *', cString(String(entry.default)))
    else koffi.encode(slot, C_TYPES[entry.type], entry.default)
    return slot
  })
  const table = entries.map((entry, place) => ({
    key: entry.key,
    type: TYPES[entry.type],
    src: entry.type === 'constant' ? entry.value : 1,
    dst: slots[place],
    help: entry.help,
  }))
  const argv = koffi.alloc('void *', words.length + 1)
  koffi.encode(argv, 'void *', [...words.map(cString), null], words.length + 1)
  const count = [words.length]
  const bits = Object.entries(FLAGS).reduce((sum, [name, bit]) => sum + (flags[name] ? bit : 0), 0)
  const message = call(count, argv, [...table, { key: null, type: TYPES.end, src: 0, dst: null, help: null }], bits)
  if (message !== undefined) return { message }
  const values = entries.map((entry, place) => [
    entry.key.replace(/^-/, ''),
    koffi.decode(slots[place], C_TYPES[entry.type]),
  ])
  const leftovers = count[0] === 0 ? [] : [...koffi.decode(argv, 'const char *', count[0])]
  return { values: Object.fromEntries(values), leftovers }
}

const PARAMETERS = [koffi.inout('int *'), 'void *', koffi.pointer(Info), 'int']

export function loadTk() {
  const tcl = koffi.load('libtcl8.6.so', { global: true })
  const tk = koffi.load('libtk8.6.so')
  tcl.func('void Tcl_FindExecutable(const char *)')(null)
  const interp = tcl.func('void *Tcl_CreateInterp()')()
  const result = tcl.func('const char *Tcl_GetStringResult(void *)')
  if (tcl.func('int Tcl_Init(void *)')(interp) !== 0 || tk.func('int Tk_Init(void *)')(interp) !== 0) {
    throw new Error(result(interp))
  }
  const parse = tk.func('Tk_ParseArgv', 'int', ['void *', 'void *', ...PARAMETERS])
  const call: Call = (...args) => (parse(interp, null, ...args) === 0 ? undefined : result(interp))
  return run.bind(undefined, call)
}

export function loadMinc() {
  const NO_PRINT = 0x10
  const parse = koffi.load('libminc2.so.5.3.0').func('ParseArgv', 'int', PARAMETERS)
  const call: Call = (count, argv, table, flags) => (parse(count, argv, table, flags | NO_PRINT) === 0 ? undefined : '')
  return run.bind(undefined, call)
}
