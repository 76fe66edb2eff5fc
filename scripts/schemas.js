import { mkdirSync, rmSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'

/** Runs the TypeBox sources, and gives what `schemas/library.ts` exports, with every named schema. */
export async function loadSchemas() {
  mkdirSync('dist', { recursive: true })
  const outfile = resolve('dist/schemas.tmp.js')
  const contents = "export * as library from './schemas/library.ts'; export { namedSchemas } from './schemas/build.ts'"
  await build({ stdin: { contents, resolveDir: '.' }, bundle: true, format: 'esm', outfile, logLevel: 'warning' })
  const { library, namedSchemas } = await import(pathToFileURL(outfile).href)
  rmSync(outfile)
  return JSON.parse(JSON.stringify({ library: { ...library }, namedSchemas }))
}

const withoutDescriptions = (name, value) => (name === 'description' && typeof value === 'string' ? undefined : value)

/** An esbuild plugin that puts the values of `schemas/library.ts` in the place of the code that makes them. */
export function plainSchemas({ library }) {
  const contents = Object.entries(library)
    .map(
      ([name, value]) =>
        `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value, withoutDescriptions))})`,
    )
    .join('\n')
  return {
    name: 'plain-schemas',
    setup: (bundler) => bundler.onLoad({ filter: /[\\/]schemas[\\/]library\.ts$/ }, () => ({ contents })),
  }
}

/** A JSON Schema that stands by itself, for editors. */
export function standalone({ namedSchemas }, name, title) {
  const definitions = {}
  const add = (wanted) => {
    if (wanted in definitions) return
    const { $id, ...schema } = namedSchemas.find((each) => each.$id === wanted)
    definitions[wanted] = {}
    definitions[wanted] = JSON.parse(JSON.stringify(schema), (key, value) => {
      if (key !== '$ref') return value
      add(value)
      return `#/definitions/${value}`
    })
  }
  add(name)
  const { [name]: root, ...others } = definitions
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...root, definitions: others }
}
