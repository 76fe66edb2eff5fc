import { expect, test } from 'vitest'
import { example } from '../support/answers.ts'
import { startApi } from '../support/api.ts'
import { offered, outcome } from '../support/lines.ts'

const api = await startApi()
for (const name of ['git', 'docker', 'tar']) await api.call('PUT', `/v1/catalogs/${name}`, example(`programs/${name}`))

/** Asks the stored catalog of the program that a line starts with. */
const ask = async (line: string, verb: string, request: object = { line }) =>
  (await api.post(`catalogs/${line.split(' ')[0]}/${verb}`, request)).body

test.each([
  ['git -C src log --oneline -- a.c', 'git log', { directory: ['src'], oneline: true, paths: ['a.c'] }],
  [
    'git -P log -n3 --pretty main..dev',
    'git log',
    { 'no-pager': true, 'max-count': 3, pretty: 'medium', revisions: ['main..dev'] },
  ],
  [
    'git -c user.name=A commit -am "fix it" -S',
    'git commit',
    { config: ['user.name=A'], all: true, message: ['fix it'], 'gpg-sign': '' },
  ],
  ['git -C a commit -C HEAD --amen', 'git commit', { directory: ['a'], 'reuse-message': 'HEAD', amend: true }],
  [
    'git diff --staged -U1 HEAD~2 -- -odd',
    'git diff',
    { cached: true, unified: 1, commits: ['HEAD~2'], paths: ['-odd'] },
  ],
  ['git status -sbuno', 'git status', { short: true, branch: true, 'untracked-files': 'no' }],
  ['git push -u origin main', 'git push', { 'set-upstream': true, repository: 'origin', refspecs: ['main'] }],
  ['git mv a b docs', 'git mv', { sources: ['a', 'b'], destination: 'docs' }],
  ['git remote -v', 'git remote', { verbose: true }],
  ['git remote rm old', 'git remote remove', { name: 'old' }],
  ['git stash', 'git stash push', {}],
  ['git stash -um wip -- a.c', 'git stash push', { 'include-untracked': true, message: 'wip', paths: ['a.c'] }],
  [
    "docker run --rm -e A=1 img sh -c 'ls -l'",
    'docker run',
    { rm: true, env: ['A=1'], image: 'img', command: ['sh', '-c', 'ls -l'] },
  ],
  [
    'docker run -it -m 1g -p=80:80 img --help',
    'docker run',
    { interactive: true, tty: true, memory: 2 ** 30, publish: ['80:80'], image: 'img', command: ['--help'] },
  ],
  [
    'docker -c prod exec -u root web ls -u',
    'docker exec',
    { context: 'prod', user: 'root', container: 'web', command: ['ls', '-u'] },
  ],
  ['docker build . -t app:1 --no-cache', 'docker build', { path: '.', tag: ['app:1'], 'no-cache': true }],
  [
    'docker compose -f a.yml logs -f web --dry-run',
    'docker compose logs',
    { file: ['a.yml'], follow: true, services: ['web'], 'dry-run': true },
  ],
  ['tar czf a.tgz dir', 'tar', { create: true, gzip: true, file: 'a.tgz', files: ['dir'] }],
  ['tar cfb a.tar 20 a b', 'tar', { create: true, file: 'a.tar', 'blocking-factor': 20, files: ['a', 'b'] }],
  [
    'tar -xvvf a.tar -C out --strip 1',
    'tar',
    { extract: true, verbose: 2, file: 'a.tar', directory: ['out'], 'strip-components': 1 },
  ],
  ["tar --list --occurrence -f - '*.c'", 'tar', { list: true, occurrence: 1, file: '-', files: ['*.c'] }],
])('%s dispatches, renders and invokes', async (line, path, typed) => {
  const answer = await ask(line, 'dispatch')
  expect([outcome(answer), answer.warnings]).toEqual([[path, typed], undefined])
  const { command, values } = answer
  const rendered = await ask(line, 'render', { command, values })
  for (const input of [{ line: rendered.line }, { argv: rendered.argv }]) {
    expect(await ask(line, 'dispatch', input)).toMatchObject({ command, values })
  }
  expect(await ask(line, 'invoke', { command, values })).toMatchObject({ command, values })
})

test.each([
  ['git -C src log --oneline -- a.c', 'git -C src log --oneline -- a.c'],
  ["docker run --rm -e A=1 img sh -c 'ls -l'", "docker run --env A=1 --rm img sh -c 'ls -l'"],
  ['tar czf a.tgz dir', 'tar --create --file a.tgz --gzip dir'],
])('%s is written back as %s', async (line, written) => {
  const { command, values } = await ask(line, 'dispatch')
  expect((await ask(line, 'render', { command, values })).line).toBe(written)
})

test.each([
  ['git log -C src', 'unknown-option'],
  ['git stat', 'unknown-command'],
  ['git commit -a a.c', 'conflict'],
  ['git diff a b c', 'wrong-arguments'],
  ['git stash pip', 'wrong-arguments'],
  ['docker run --rm --restart always img', 'conflict'],
  ['docker exec web', 'wrong-arguments'],
  ['tar cxf a.tar', 'conflict'],
  ['tar czf', 'missing-value'],
])('%s is %s', async (line, code) => {
  expect(outcome(await ask(line, 'dispatch'))).toBe(code)
})

test.each([
  ['git -C ', [], 'directory'],
  ['git -C src st', ['stash', 'status'], undefined],
  ['git -C src log --one', ['--oneline'], undefined],
  ['git log --pretty=f', ['full', 'fuller'], undefined],
  ['git log --oneline -- ', [], 'file'],
  ['docker run --restart un', ['unless-stopped'], undefined],
  ['docker run --rm img --r', [], undefined],
  ['docker compose up --d', ['--detach', '--dry-run'], undefined],
  ['tar czf ', [], 'file'],
  ['tar czf a.tgz --exc', ['--exclude'], undefined],
])('%j completes to %j and %s', async (line, texts, completes) => {
  const answer = await ask(line, 'complete')
  expect([offered(answer), answer.completes]).toEqual([texts, completes])
})
