import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect } from 'vitest'
import { Failure } from '../../src/messages/failure.ts'

export interface Reply {
  ok: boolean
  text: string
}

const hex = (text: string) => `x${Buffer.from(text).toString('hex')}`

/** Runs a Tcl procedure body once for each list of arguments, which it finds in `$args`. */
function askTcl(body: string, calls: readonly (readonly string[])[], shell = 'tclsh8.6'): Reply[] {
  const folder = mkdtempSync(join(tmpdir(), 'argwire-tcl-'))
  const script = `
    proc answer args {${body}}
    while {[gets stdin line] >= 0} {
      set words [lmap word $line {encoding convertfrom utf-8 [binary decode hex [string range $word 1 end]]}]
      set failed [catch {answer {*}$words} result]
      puts "$failed [binary encode hex [encoding convertto utf-8 $result]]"
    }
    exit`
  try {
    writeFileSync(join(folder, 'app'), script)
    const input = calls.map((words) => `${words.map(hex).join(' ')}\n`).join('')
    const output = execFileSync(shell, ['app'], { input, cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 })
    const replies = output.split('\n').slice(0, -1)
    expect(replies).toHaveLength(calls.length)
    return replies.map((line) => ({ ok: line.startsWith('0'), text: Buffer.from(line.slice(2), 'hex').toString() }))
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function replyOf(outcome: unknown): Reply {
  return outcome instanceof Failure ? { ok: false, text: outcome.message } : { ok: true, text: String(outcome) }
}

const sameReply = (ours: Reply, theirs: Reply) => ours.ok === theirs.ok && ours.text === theirs.text

/** Shows the first few calls on which we and Tcl differ. */
export function expectAgreement(
  body: string,
  calls: readonly (readonly string[])[],
  ours: (...args: string[]) => unknown,
  options: {
    shell?: string
    agree?: (ours: Reply, theirs: Reply, outcome: unknown, args: readonly string[]) => boolean
  } = {},
) {
  const theirs = askTcl(body, calls, options.shell)
  const differences = calls.flatMap((args, place) => {
    const outcome = ours(...args)
    const [mine, tcl] = [replyOf(outcome), theirs[place]]
    return sameReply(mine, tcl) || options.agree?.(mine, tcl, outcome, args)
      ? []
      : [`${args.join(' ¦ ')} → ours ${mine.text} → Tcl ${tcl.text}`]
  })
  expect(differences.sort((a, b) => a.length - b.length).slice(0, 12), `${differences.length} differ`).toEqual([])
  expect(theirs.filter((reply) => reply.ok).length).toBeGreaterThan(calls.length / 50)
}
