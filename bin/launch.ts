#!/usr/bin/env node
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { Script } from 'node:vm'

// What `argwire` runs. A shell script calls `dispatch` each time it starts, and most of that time would go into
// compiling JavaScript. So the build makes one CommonJS file of that command, and its compiled code is kept between runs.

/** The build puts in a hash of that file. */
declare const DISPATCH_HASH: string

const STAMP = Buffer.from(DISPATCH_HASH)
const WRITABLE_BY_OTHERS = 0o022

function cachePath(): string | undefined {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA, NODE_DISABLE_COMPILE_CACHE } = process.env
  const folder = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache'))
  return !folder || NODE_DISABLE_COMPILE_CACHE
    ? undefined
    : join(folder, 'argwire', `dispatch-${process.version}-${process.arch}`)
}

/** Compiled code is run, so it must be the user's own. Under `sudo`, `HOME` may be another's. */
function isOwn({ uid, mode }: { uid: number; mode: number }): boolean {
  return process.geteuid === undefined || (uid === process.geteuid() && (mode & WRITABLE_BY_OTHERS) === 0)
}

function readCache(path: string): Buffer | undefined {
  try {
    const descriptor = openSync(path, 'r')
    const bytes = isOwn(fstatSync(descriptor)) ? readFileSync(descriptor) : undefined
    closeSync(descriptor)
    return bytes?.subarray(0, STAMP.length).equals(STAMP) ? bytes.subarray(STAMP.length) : undefined
  } catch {
    return undefined
  }
}

function nearestOwner(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.uid ?? nearestOwner(dirname(path))
}

function writeCache(path: string, script: Script): void {
  const draft = `${path}.${process.pid}`
  try {
    if (process.geteuid !== undefined && nearestOwner(dirname(path)) !== process.geteuid()) return
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
    try {
      writeFileSync(draft, Buffer.concat([STAMP, script.createCachedData()]), { mode: 0o600, flag: 'wx', flush: true })
      renameSync(draft, path)
    } finally {
      rmSync(draft, { force: true })
    }
  } catch {
    // Without a cache, the next run is only slower.
  }
}

function runDispatch(): void {
  const filename = join(__dirname, 'dispatch.js')
  const path = cachePath()
  const cachedData = path === undefined ? undefined : readCache(path)
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData })
  // At the end, it holds the functions that ran too.
  if (path !== undefined && (cachedData === undefined || script.cachedDataRejected))
    process.once('exit', () => writeCache(path, script))
  script.runInThisContext()(require)
}

const WHOLE_COMMAND = '../main/argwire.js'

if (process.argv[2] === 'dispatch') runDispatch()
else import(WHOLE_COMMAND)
