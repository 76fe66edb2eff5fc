import fc from 'fast-check'
import { randomBelow } from '../../bench/workloads.ts'
import { compileCatalog } from '../../src/commands/compile.ts'
import { refusalOf } from './answers.ts'

/** Every name, key, choice and text of what needs a grant has this in it, and nothing else has. */
export const SECRET = 'zq'
export const GRANT = 'admin'

const TYPES = [
  [{ type: 'string' }, ['a', 'list', 'to', '"x y"', '-5', 'true', 'k:v']],
  [{ type: 'int' }, ['0', '7', '-5']],
  [{ type: 'boolean' }, ['true', 'off']],
  [{ type: 'choice', choices: ['red', 'green'] }, ['red', 'gr']],
  [{ type: 'duration' }, ['5m', '1h30m']],
]
const STRAYS = ['--', '-x', '--zip', 'a', '7', 'z', '--z', 'zrun', '--zrkey', '--help']
const FLAGS = [
  'stopAtOperand',
  'passUnknown',
  'shortEquals',
  'oneDash',
  'bareCluster',
  'noAbbrev',
  'noDashes',
  'operandsFirst',
]

/** Draws a catalog, and lines that mostly call it well. */
class Drawing {
  private count = 0
  /** Good words for each entry and operand. */
  private readonly samples = new Map<object, string[]>()

  constructor(private readonly below: (bound: number) => number) {}

  private pick = (items) => items[this.below(items.length)]
  private oneIn = (odds) => this.below(odds) === 0
  private some = (most, make) => Array.from({ length: this.below(most + 1) }, (_, place) => make(place))
  private fields = (odds, all) => Object.fromEntries(Object.entries(all).filter(() => this.oneIn(odds)))

  private typed(fields: (word: string) => object) {
    const [declaration, words] = this.pick(TYPES)
    const drawn = { ...declaration, ...fields(words[0]) }
    this.samples.set(drawn, words)
    return drawn
  }

  private entry(dialect: string, letter: string, names: string[]) {
    const isSecret = this.oneIn(5)
    const name = `${isSecret ? SECRET : ''}key${this.count++}x`
    const common = {
      key: dialect === 'pairs' ? name : dialect === 'tk' ? `-${name}` : `--${name}`,
      help: `about ${name}`,
      ...(isSecret && { needs: [GRANT] }),
      ...(dialect !== 'pairs' && !isSecret && this.fields(2, { aliases: [`-${letter}`] })),
      ...this.fields(2, { inherited: true }),
      ...this.fields(12, { hidden: true, deprecated: 'old', required: true }),
      ...(names.length > 0 && this.fields(10, { conflicts: [this.pick(names)], requires: [this.pick(names)] })),
    }
    names.push(name)
    if (this.oneIn(3)) return { ...common, type: dialect === 'pairs' ? 'flag' : this.pick(['flag', 'counter']) }
    if (dialect !== 'pairs' && this.oneIn(10)) {
      const entry = { ...common, type: 'genfunc', multiple: true, minCount: 1, maxCount: 2, flatten: this.oneIn(2) }
      this.samples.set(entry, ['a', 'a list'])
      return entry
    }
    return this.typed((word) => ({
      ...common,
      ...this.pick([{}, {}, { multiple: true }, { once: true }, { default: word }, { implied: word }]),
      ...(dialect === 'gnu' && this.fields(6, { attached: true })),
      ...this.fields(6, { env: `VAR_${name}`, suggestions: [word], placeholder: name }),
    }))
  }

  private operands(dialect: string) {
    const count = this.below(4)
    return Array.from({ length: count }, (_, place) => {
      const last = [
        { rest: true },
        { rest: true, trailingOptions: true },
        { rest: true, multiple: true },
        { multiple: true },
      ]
      const shapes = [{}, {}, { multiple: true, minCount: 1, maxCount: 2 }, ...(place === count - 1 ? last : [])]
      const shape = this.pick(shapes)
      return this.typed((word) => ({
        name: `operand${this.count++}`,
        ...shape,
        ...(shape.rest && { type: 'string', choices: undefined }),
        ...this.pick([{}, {}, {}, { optional: true }, { default: word }, { optional: true, passOver: true }]),
        ...this.fields(7, { lead: ['to', 'me in'] }),
        ...(dialect === 'gnu' && place === count - 1 && this.fields(6, { afterDashes: true })),
      }))
    })
  }

  private level(depth: number, above: string, namesAbove: string[]) {
    const dialect = this.oneIn(5) ? this.pick(['gnu', 'tk', 'pairs']) : above
    const names = [...namesAbove]
    const level = {
      dialect,
      table: this.some(depth === 0 ? 1 : 3, (place) => this.entry(dialect, 'abc'[place], names)),
      ...(dialect === 'gnu' && this.oneIn(4) && { flags: { [this.pick(FLAGS)]: true } }),
    }
    const rules =
      names.length > 1 && this.fields(6, { rules: [{ check: `!given("${names[0]}") || !given("${names[1]}")` }] })
    if (depth > 0 && (depth === 3 || this.oneIn(2))) return { ...level, ...rules, operands: this.operands(dialect) }
    const commands = ['list', 'run', 'link']
      .slice(this.below(3))
      .map((name) => this.command(name, depth + 1, dialect, names))
    const ways = depth === 0 ? [] : [{ runs: true }, { operands: this.operands(dialect), ...rules }]
    return { ...level, commands, ...this.pick([{}, {}, { defaultCommand: commands[0].name }, ...ways]) }
  }

  private command(word: string, depth: number, dialect: string, names: string[]) {
    const isSecret = this.oneIn(6)
    const name = isSecret ? SECRET + word : word
    return {
      name,
      summary: `about ${name}`,
      ...(isSecret && { needs: [GRANT] }),
      ...this.fields(6, { aliases: [`${name}s`], deprecated: '', translations: { de: { name: `${name}en` } } }),
      ...(this.oneIn(12) ? { template: 'NAME/S,FORCE' } : this.level(depth, dialect, names)),
    }
  }

  catalog() {
    const syntax = this.pick(['shell', 'shell', 'chat', 'chat', 'slack', 'tcl'])
    return {
      syntax,
      ...this.level(0, 'gnu', []),
      ...this.fields(4, { prefixes: ['!'], abbreviations: 'all', strict: true }),
    }
  }

  private use(entry): string {
    const key = this.pick([entry.key, ...(entry.aliases ?? [])])
    const value = this.samples.has(entry) ? this.pick(this.samples.get(entry)) : undefined
    if (!key.startsWith('-')) return `${key}:${this.pick(['', ' '])}${value ?? 'yes'}`
    if (value === undefined || (entry.implied !== undefined && this.oneIn(2))) return key
    return key + (entry.attached ? (key.length > 2 ? '=' : '') : ' ') + value
  }

  /** A line without a prefix, and the names of the commands in it. */
  line(catalog) {
    const words: string[] = []
    const path: string[] = []
    let inherited = []
    for (let level = catalog; level !== undefined; ) {
      const entries = [...inherited, ...(level.table ?? [])]
      const uses = entries.filter((entry) => entry.required || this.oneIn(3)).map((entry) => this.use(entry))
      inherited = entries.filter((entry) => entry.inherited || level === catalog)
      const next = level.commands && !this.oneIn(5) ? this.pick(level.commands) : undefined
      const operands = (next === undefined ? (level.operands ?? []) : [])
        .filter((each) => !(each.optional || each.default) || this.oneIn(2))
        .map((each) =>
          [
            each.afterDashes ? '--' : '',
            ...Array.from({ length: each.multiple || each.rest ? 1 + this.below(2) : 1 }, () =>
              this.pick(this.samples.get(each)),
            ),
          ].join(' '),
        )
      const cut = this.below(operands.length + 1)
      words.push(...operands.slice(0, cut), ...uses, ...operands.slice(cut), next?.name ?? '')
      if (next !== undefined) path.push(next.name)
      level = next
    }
    if (this.oneIn(4)) words.splice(this.below(words.length + 1), this.below(2), this.pick(STRAYS))
    return { line: (catalog.prefixes?.[0] ?? '') + words.join(' ').replace(/ +/g, ' ').trim(), path }
  }
}

/** A sound catalog with the features of the tree, and some lines for it. */
export const trees = fc
  .noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })))
  .map((seed) => {
    const drawing = new Drawing(randomBelow(seed))
    const catalog = drawing.catalog()
    return {
      catalog: JSON.parse(JSON.stringify(catalog)),
      lines: Array.from({ length: 12 }, () => drawing.line(catalog)),
    }
  })
  .filter(({ catalog }) => refusalOf(() => compileCatalog(catalog)) === 'no refusal')
