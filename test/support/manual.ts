import { execFileSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { delimiter, dirname, join, resolve } from 'node:path'
import { type Node, Parser } from 'commonmark'
import { ARGWIRE, scratchFolder, startService } from './processes.ts'

export const read = (file: string) => readFileSync(file, 'utf8')

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
)

export function nodesOf(page: string, type: Node['type']) {
  const nodes: Node[] = []
  const walker = new Parser().parse(read(page)).walker()
  for (let step = walker.next(); step !== null; step = walker.next()) {
    if (step.entering && step.node.type === type) nodes.push(step.node)
  }
  return nodes
}

export interface Block {
  line: number
  language: string
  text: string
  /** The name after the language, under which the block is saved. */
  file?: string
  /** The test that a comment before the block names. */
  testedIn?: string
  output?: Block
}

const TYPE_CHECK = '--noEmit --strict --skipLibCheck --module nodenext --target es2023 --types node'.split(' ')
const tool = (name: string) => resolve('node_modules/.bin', name)

/** For each language, the file that a block becomes, and the commands that get that file. */
const RUNNERS: Record<string, { file: string; commands: string[][] }> = {
  sh: { file: '.example.sh', commands: [['bash', '-e']] },
  js: { file: '.example.mjs', commands: [[process.execPath]] },
  ts: { file: '.example.mts', commands: [[tool('tsc'), ...TYPE_CHECK], [tool('tsx')]] },
  python: { file: '.example.py', commands: [['python3']] },
}

export const isProgram = ({ language, file, testedIn }: Block) =>
  language in RUNNERS && file === undefined && testedIn === undefined

/** The blocks of a page, each output folded into the example right before it. */
export function blocksOf(page: string) {
  const blocks = new Map<Node | null, Block>()
  for (const node of nodesOf(page, 'code_block')) {
    const [language, file] = (node.info ?? '').split(' ')
    const testedIn = /^<!-- tested in (\S+) -->$/.exec(node.prev?.literal ?? '')?.[1]
    const block = { line: node.sourcepos[0][0], language, text: node.literal ?? '', file, testedIn }
    const before = blocks.get(node.prev)
    if (before && isProgram(before) && file === undefined && ['json', 'text'].includes(language)) before.output = block
    else blocks.set(node, block)
  }
  return [...blocks.values()]
}

/** What a reader has: a folder with the examples, argwire installed in it, and the service running. */
export async function readersDesk(page: string) {
  const cwd = scratchFolder()
  const links = {
    examples: 'examples',
    'node_modules/argwire': '.',
    'node_modules/@types': 'node_modules/@types',
  }
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
  for (const [link, target] of Object.entries(links)) symlinkSync(resolve(target), join(cwd, link))
  writeFileSync(join(cwd, 'node_modules/.bin/argwire'), `#!/bin/sh\nexec node '${ARGWIRE}' "$@"\n`, { mode: 0o755 })

  const token = read(page).includes('$ADMIN_TOKEN') ? 'a-token-for-the-manual' : undefined
  const service = await startService({ HOME: cwd, ARGWIRE_ADMIN_TOKENS: token })
  const PATH = [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter)
  const env = { PATH, HOME: cwd, LANG: 'C.UTF-8', ADMIN_TOKEN: token }

  function save(file: string, text: string) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true })
    writeFileSync(join(cwd, file), text.replaceAll('http://127.0.0.1:3000', service.url), { mode: 0o755 })
  }

  function run({ language, text }: Block) {
    const { file, commands } = RUNNERS[language]
    save(file, text)
    try {
      return commands
        .map(([program, ...words]) => execFileSync(program, [...words, file], { cwd, env, encoding: 'utf8' }))
        .join('')
    } catch (error) {
      throw new Error(`this example failed:\n${text}\n${error.stdout}${error.stderr}`, { cause: error })
    }
  }

  return { save, run, stop: service.stop }
}
