import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ARGWIRE, scratchFolder } from './processes.ts'

/** A folder with some files, which is also the home of the programs that are run in it. An object is written as JSON. */
export function workplace(files = {}) {
  const folder = scratchFolder()
  const write = (name, content) => {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content)
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2))
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  const run = (program, args, { env = {}, input = '' } = {}) => {
    const whole = { PATH: process.env.PATH, HOME: folder, LANG: 'C.UTF-8', ...env }
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: folder,
      env: whole,
      input,
      encoding: 'utf8',
      timeout: 60_000,
    })
    if (status === null) throw error ?? new Error(`${program} was killed: ${stderr}`)
    return { status, stdout, stderr }
  }
  return { folder, write, run, argwire: (args, options) => run(process.execPath, [ARGWIRE, ...args], options) }
}
