export type CostlyRequest = () => readonly [path: string, body: object | string, method?: 'PUT']

export const LINE = 65_000
export const BODY = 1_000_000
export const STORED = 8_300_000

export function many<T>(count: number, make: (place: number) => T): T[] {
  return Array.from({ length: count }, (_, place) => make(place))
}

export function filled(piece: string, length: number): string {
  return piece.repeat(Math.floor(length / (Buffer.byteLength(JSON.stringify(piece)) - 2)))
}

export const times = (count: number, ...words: string[]): string[] => many(count, () => words).flat()
export const commands = (prefix: string): object[] => many(5000, (place) => ({ name: `${prefix}${place}` }))
export const flags = many(1999, (place) => ({ key: `-${String.fromCodePoint(0x4e00 + place)}`, type: 'flag' }))
export const argv = (table: object[], words: string[]): [string, object] => [
  'argv/parse',
  { dialect: 'gnu', table, argv: ['p', ...words] },
]
export const command = (grammar: object): object => ({ commands: [{ name: 'a', ...grammar }] })
export const batch = (catalog: object, lines: string[], syntax = 'chat'): [string, object] => [
  'commands/batch',
  { catalog, lines, syntax },
]
export const words = command({ operands: [{ name: 'words', type: 'string', multiple: true }] })
export const file = (format: string, text: string): [string, string] => [`config/read?format=${format}`, text]
export const lines = (length: number, make: (place: number) => string): string => many(length / 14, make).join('\n')
export const grouped = (first: object, rest: object): object[] => [
  { key: '-a', type: 'string', ...first },
  ...many(1999, (place) => ({ name: `n${place}`, ...rest })),
]
export const longPath = many(10, (place) => place).reduce<object[]>(
  (inner) => [{ name: 'x'.repeat(LINE), commands: inner }],
  commands('c').slice(10),
)
export const longChoice = { type: 'choice', choices: ['x'.repeat(LINE)] }
export const manyChoices = { type: 'choice', choices: many(10_000, (place) => `${'x'.repeat(40)}${place}`) }
export const storedFile = (format: string, text: string): ReturnType<CostlyRequest> => [
  'configs/costly',
  { specs: [], files: [{ format, text }] },
  'PUT',
]

export const cjk = (count: number): string =>
  many(count, (place) => String.fromCodePoint(0x4e00 + (place % 20_000))).join('')
export const collector = (key: string, fields: object): object => ({ key, name: 'n', multiple: true, ...fields })
export const named = (verb: string, table: object[], values: unknown[]): [string, object] => [
  `commands/${verb}`,
  { catalog: command({ table }), command: ['a'], values: { n: values } },
]
