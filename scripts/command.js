import { createHash } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

/** A catalog needs these for a pattern, for YAML, or to place a fault. In the bundle of `dispatch`, their compiled code is cached too. */
export const IN_DISPATCH = ['re2js', 'yaml', 'jsonc-parser']

const LIBRARIES = `
const INSIDE = { ${IN_DISPATCH.map((name) => `'${name}': () => require('${name}')`).join(', ')} }
const loaded = {}
export const library = (name) => (loaded[name] ??= INSIDE[name]?.() ?? require(name))`

const onlyDispatch = {
  name: 'only-dispatch',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]core[\\/]libraries\.ts$/ }, () => ({ contents: LIBRARIES }))
    bundler.onResolve({ filter: /^\.\// }, ({ kind, importer }) =>
      kind === 'dynamic-import' && /[\\/]commands[\\/]main\.ts$/.test(importer) ? { external: true } : undefined,
    )
  },
}

/** Builds `dist/bin`: what `bin/launch.ts` describes. It is CommonJS, which Node starts sooner than a module. */
export async function buildCommand(forNode) {
  const options = { ...forNode, format: 'cjs' }
  const { outputFiles } = await build({
    ...options,
    entryPoints: ['bin/argwire.ts'],
    external: forNode.external.filter((name) => !IN_DISPATCH.includes(name)),
    mainFields: ['module', 'main'],
    plugins: [...forNode.plugins, onlyDispatch],
    legalComments: 'none',
    write: false,
  })
  // The launcher reads it as Latin-1, which is fastest, and esbuild leaves the letters of regular expressions as they are.
  const escaped = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  const code = `(function (require) {${outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped)}\n})`
  const hash = createHash('sha256').update(code).digest('hex')
  mkdirSync('dist/bin', { recursive: true })
  writeFileSync('dist/bin/dispatch.js', code)
  writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n')
  const define = { DISPATCH_HASH: JSON.stringify(hash) }
  await build({ ...options, entryPoints: ['bin/launch.ts'], outfile: 'dist/bin/argwire.js', define })
}
