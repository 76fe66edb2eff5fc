import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'esbuild'
import { buildCommand, IN_DISPATCH } from './command.js'
import { writeDeclarations } from './declarations.js'
import { buildLibrary } from './library.js'
import { loadSchemas, plainSchemas, standalone } from './schemas.js'

/** Node would take long to load these: the first two are hundreds of small modules, and the last is CommonJS. */
const INLINED = ['typebox', 'kysely', 'punycode']

rmSync('dist', { recursive: true, force: true })
const schemas = await loadSchemas()
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const packages = Object.keys({ ...dependencies, ...devDependencies })
const external = packages.filter((name) => !INLINED.includes(name))
const common = { bundle: true, format: 'esm', charset: 'utf8', logLevel: 'warning', plugins: [plainSchemas(schemas)] }
const forNode = { ...common, platform: 'node', target: 'node20', external }
/** Node reads short names in ASCII a tenth faster. It prints the line of an uncaught error, so lines stay short. */
const short = { minify: true, charset: 'ascii', lineLimit: 120 }

const browserLibraries = {
  name: 'browser-libraries',
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/libraries\.ts$/ }, () => ({ path: resolve('src/core/libraries.browser.ts') })),
}
const forBrowsers = { ...common, target: 'es2022', plugins: [...common.plugins, browserLibraries] }

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each))
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`
}

function packagesIn({ metafile }) {
  return Object.keys(metafile.inputs).flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [])
}

function writeSchema(file, name, title) {
  writeFileSync(file, `${JSON.stringify(standalone(schemas, name, title), null, 2)}\n`)
}

const [playground] = await Promise.all([
  build({
    ...forBrowsers,
    entryPoints: ['web/index.html', 'web/icon.svg', 'web/playground.css', 'web/playground.ts'],
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: 'dist/web',
    minify: true,
    metafile: true,
  }),
  build({
    ...forNode,
    entryPoints: ['bin/argwire.ts', 'bin/worker.ts'],
    outdir: 'dist/main',
    splitting: true,
  }),
  buildCommand({ ...forNode, ...short }),
  buildLibrary({ ...forNode, ...short }),
  // The main file of jsonc-parser is one that bundlers for Node cannot follow, so its other one goes in.
  build({
    ...forBrowsers,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.bundler.js',
    external: external.filter((name) => name !== 'jsonc-parser'),
  }),
])
const bundled = new Set([...INLINED, ...IN_DISPATCH, ...packagesIn(playground)])
writeFileSync('dist/THIRD-PARTY-LICENSES', [...bundled].map(licenceOf).join('\n\n'))
writeDeclarations(schemas, 'dist/types')
writeSchema('catalog.schema.json', 'Catalog', 'An argwire catalog')
writeSchema('config.schema.json', 'StoredConfig', 'An argwire config')
if (process.argv.includes('--bench')) {
  await build({ ...forNode, entryPoints: ['bench/main.ts', 'bench/peer-server.ts'], outdir: 'build/bench' })
}
