import { parseArgs } from 'node:util'
import arg from 'arg'
import { Command } from 'commander'
import yargsParser from 'yargs-parser'
import type { BenchOption } from './workloads.ts'

/** A parser that is set up once. `read` puts its answer in a common form, and is never timed. */
export interface Parser<Answer> {
  parse(words: string[]): Answer
  read(answer: Answer): { values: Record<string, unknown>; operands: unknown }
}

const namesOf = (options: readonly BenchOption[], type: BenchOption['type']): string[] =>
  options.filter((option) => option.type === type).map((option) => option.name)

export function withArg(options: readonly BenchOption[]): Parser<Record<string, unknown>> {
  const handlers = { string: String, int: Number, flag: Boolean }
  const spec = Object.fromEntries(options.map(({ name, type }) => [`--${name}`, handlers[type]]))
  return {
    parse: (argv) => arg(spec, { argv }),
    read: ({ _: operands, ...keyed }) => ({
      values: Object.fromEntries(Object.entries(keyed).map(([key, value]) => [key.slice(2), value])),
      operands,
    }),
  }
}

export function withParseArgs(
  options: readonly BenchOption[],
): Parser<{ values: Record<string, unknown>; positionals: string[] }> {
  const spec = Object.fromEntries(
    options.map(({ name, type }) => [name, { type: type === 'flag' ? 'boolean' : 'string' } as const]),
  )
  const integers = new Set(namesOf(options, 'int'))
  return {
    parse: (args) => parseArgs({ args, options: spec, allowPositionals: true }),
    read: ({ values, positionals }) => ({
      values: Object.fromEntries(
        Object.entries(values).map(([name, value]) => [name, integers.has(name) ? Number(value) : value]),
      ),
      operands: positionals,
    }),
  }
}

export function withCommander(
  options: readonly BenchOption[],
): Parser<{ values: Record<string, unknown>; operands: string[] }> {
  const program = new Command().argument('[files...]').exitOverride()
  for (const { name, type } of options) {
    if (type === 'int') program.option(`--${name} <value>`, '', Number)
    else program.option(type === 'flag' ? `--${name}` : `--${name} <value>`)
  }
  return {
    parse: (words) => ({ values: program.parse(words, { from: 'user' }).opts(), operands: program.args }),
    read: (answer) => answer,
  }
}

export function withYargsParser(options: readonly BenchOption[]): Parser<Record<string, unknown>> {
  const spec = {
    string: namesOf(options, 'string'),
    number: namesOf(options, 'int'),
    boolean: namesOf(options, 'flag'),
  }
  return { parse: (words) => yargsParser(words, spec), read: ({ _: operands, ...values }) => ({ values, operands }) }
}
