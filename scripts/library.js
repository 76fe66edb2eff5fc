import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { build, transform } from 'esbuild'

const LATER = `let engines
export const later = () => (engines ??= require('./other-engines.cjs'))`

/** With this, the whole main part is in the shared file. A call from one file into another goes through a getter. */
const OTHER_ENGINES = `import '../index.ts'
`

const loadLater = {
  name: 'load-later',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]library[\\/]later\.ts$/ }, () => ({ contents: LATER }))
    bundler.onLoad({ filter: /[\\/]library[\\/]other-engines\.ts$/ }, ({ path }) => ({
      contents: OTHER_ENGINES + readFileSync(path, 'utf8'),
    }))
    bundler.onResolve({ filter: /^\.\/other-engines\.cjs$/ }, () => ({ external: true }))
  },
}

/**
 * Builds the library for Node, in parts. The library is synchronous, so a part that is loaded late has to be CommonJS.
 * esbuild shares code between modules only, so the parts are built as modules and then converted.
 */
export async function buildLibrary(options) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: { index: 'src/index.ts', 'other-engines': 'src/library/other-engines.ts' },
    plugins: [...options.plugins, loadLater],
    splitting: true,
    outdir: 'dist/library',
    outExtension: { '.js': '.cjs' },
    metafile: true,
    write: false,
  })
  const { target, minify, charset, lineLimit } = options
  const asCommonJs = { format: 'cjs', target, minify, charset, lineLimit, define: { 'import.meta.url': '__filename' } }
  mkdirSync('dist/library', { recursive: true })
  for (const { path, text } of outputFiles) {
    writeFileSync(`dist/library/${basename(path)}`, (await transform(text, asCommonJs)).code)
  }
  const names = metafile.outputs['dist/library/index.cjs'].exports.join(', ')
  const entry = `import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
export const { ${names} } = require('./library/index.cjs')
`
  writeFileSync('dist/index.js', entry)
}
