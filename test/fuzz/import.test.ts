import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { namedSchemas } from '../../schemas/build.ts'
import { Catalog } from '../../schemas/catalog.ts'
import { DISCORD_COMMANDS, FIG_SPEC, MCP_TOOLS, PAGES, USAGE_SPEC } from '../import/samples.ts'
import { importing } from '../import/support.ts'
import { verbsOf } from '../support/commands.ts'
import { SCALE } from '../support/seed.ts'
import { attempt, below, corpusOf, mutated, pick } from './support.ts'

const ajv = new Ajv({ strict: false, schemas: [...namedSchemas] })
const fitsSchema = ajv.compile(Catalog)
const corpus = corpusOf('import').filter((text) => text.length < 2000)
const pageLines = Object.values(PAGES).flatMap((page) => page.split('\n'))
const specLines = corpus
  .filter((text) => /^(?:flag|arg|cmd|group|\w+_\w+) /.test(text))
  .flatMap((text) => text.split('\n'))
const settings = specLines.flatMap((line) => line.match(/ \w+=(?:#\w+|\d+|"[^"]*")/g) ?? [])

const FIELDS = {
  fig: `name description subcommands options args isOptional isVariadic isCommand isRepeatable isRequired isPersistent
    default requiresSeparator exclusiveOn dependsOn suggestions template deprecated hidden loadSpec requiresSubcommand`,
  discord: `name type description options required choices value min_value max_value min_length max_length autocomplete
    name_localizations description_localizations`,
  mcp: `name type properties required items enum const default minimum maximum exclusiveMinimum minLength maxLength
    minItems maxItems pattern anyOf $ref additionalProperties nullable`,
}
const SCALARS = [
  true,
  true,
  false,
  null,
  0,
  1,
  2,
  3,
  4,
  -1,
  0.5,
  1e300,
  '',
  '-a',
  '--',
  '--help',
  '-d',
  '#',
  'array',
  'object',
  'de',
]

function partsOf(value) {
  return typeof value === 'object' && value !== null ? [value, ...Object.values(value).flatMap(partsOf)] : []
}

/** Gives some objects of a sample a field of the format, whose value is a scalar, mutated text or a part of the sample. */
function mutatedJson(sample, fields: string) {
  const copy = structuredClone(sample)
  for (let edits = 1 + below(5); edits > 0; edits--) {
    const part = pick(partsOf(copy))
    const other = structuredClone(pick(partsOf(sample)))
    const value = pick([pick(SCALARS), pick(SCALARS), [pick(SCALARS)], mutated('send', corpus), other, [other]])
    if (Array.isArray(part)) part.push(below(4) === 0 ? value : structuredClone(part[0] ?? other))
    else part[below(3) === 0 ? (pick(Object.keys(part)) ?? 'name') : pick(fields.split(/\s+/))] = value
  }
  return copy
}

/** Mutates some lines, and mixes in others. */
function mutatedLines(text: string, others: readonly string[], extend = (line: string) => line) {
  const lines = text.split('\n')
  for (let edits = 1 + below(6); edits > 0; edits--) {
    const line = extend(pick(others))
    lines.splice(below(lines.length + 1), Number(below(4) === 0), below(3) === 0 ? mutated(line, others) : line)
  }
  return lines.join('\n')
}

const page = (command: string[]) => ({ command, text: mutatedLines(pick(Object.values(PAGES)), pageLines) })
const withSettings = (line: string) => line.replace(/^\w+ "[^"]*"/, (start) => start + pick(settings) + pick(settings))

const REQUESTS = {
  fig: () => ({ source: mutatedJson(FIG_SPEC, FIELDS.fig) }),
  usage: () => ({ text: mutatedLines(USAGE_SPEC, specLines, withSettings) }),
  help: () => ({ pages: [page(['ship']), page(['ship', 'send']), page(['ship', 'a', 'b'])].slice(below(3)) }),
  discord: () => ({ source: mutatedJson(DISCORD_COMMANDS, FIELDS.discord) }),
  mcp: () => ({ source: mutatedJson(MCP_TOOLS, FIELDS.mcp) }),
}

test.each(Object.entries(REQUESTS))(
  'a %s grammar is refused as such, or gives a catalog that works',
  async (format, make) => {
    const rounds = 1000 * SCALE
    let accepted = 0
    for (let count = 0; count < rounds; count++) {
      const request = { format, ...make() }
      await attempt(request, () => {
        const { ok, error, catalog } = importing(request)
        if (!ok) return expect(error.code, error.message).toBe('syntax')
        expect(fitsSchema(catalog), ajv.errorsText(fitsSchema.errors)).toBe(true)
        expect(verbsOf(catalog).help({ command: catalog.commands.slice(0, 1).map(({ name }) => name) })).toHaveProperty(
          'ok',
        )
        accepted++
      })
    }
    expect(accepted).toBeGreaterThan(rounds / 10)
  },
)
