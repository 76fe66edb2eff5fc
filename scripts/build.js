import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { build } from 'esbuild'

/** These ship as hundreds of small modules, which take Node a third of a second to load one by one. */
const INLINED = ['typebox', 'kysely']

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
const external = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => !INLINED.includes(name))
const common = { bundle: true, format: 'esm', charset: 'utf8', logLevel: 'warning' }
const forNode = { ...common, platform: 'node', target: 'node20', external }

function licenceOf(name) {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each))
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8')}`
}

rmSync('dist', { recursive: true, force: true })
await build({ ...forNode, entryPoints: ['bin/argwire.ts'], outdir: 'dist/bin', splitting: true })
writeFileSync('dist/THIRD-PARTY-LICENSES', INLINED.map(licenceOf).join('\n\n'))
await build({
  ...common,
  entryPoints: ['web/index.html', 'web/icon.svg', 'web/playground.css', 'web/playground.ts'],
  loader: { '.html': 'copy', '.svg': 'copy' },
  outdir: 'dist/web',
  target: 'es2022',
})
if (process.argv.includes('--bench')) {
  await build({ ...forNode, entryPoints: ['bench/main.ts', 'bench/peer-server.ts'], outdir: 'build/bench' })
}
