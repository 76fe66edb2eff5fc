import { matchAt } from '../core/sticky.ts'

/** As much of the syntax of RE2 as it takes to write a text that a pattern matches. */
type Node =
  | { kind: 'text'; text: string | undefined }
  | { kind: 'group'; name: string | undefined; branches: Node[][] }
  | { kind: 'repeat'; least: number; node: Node }

const GROUP = /\((?:\?(?:P?<(\w+)>|[a-zA-Z-]*:))?/y
const NOTHING = /\(\?[a-zA-Z-]*\)|[$^]|\\[bBAz]/y
const QUOTED = /\\Q(.*?)(?:\\E|$)/sy
const ONE_CHARACTER = /\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\\[pPx]\{[^}]*\}|\\x..|\\[pP].|\\.|./suy
const REPEAT = /(?:([*?])|\+|\{(\d+)(?:,\d*)?\})\??/y
const USUAL_CHARACTERS = [...' a0A-_.:/,\t\n']
const LONGEST_TEXT = 10_000

/** A character that a class or an escape stands for. The two syntaxes agree on those that patterns commonly have. */
function sampleOf(source: string): string | undefined {
  if (source === '.') return 'a'
  if (/^\\?[^\\[]$/u.test(source) && !/^\\\w/.test(source)) return source.replace('\\', '')
  const own = [...source.slice(1, -1)].filter((each) => !/[\\^]/.test(each))
  try {
    const pattern = new RegExp(`^${source.replace(/\\p(\w)/g, '\\p{$1}')}$`, source.includes('\\p') ? 'u' : '')
    return [...(source.startsWith('[') ? own : []), ...USUAL_CHARACTERS].find((each) => pattern.test(each))
  } catch {
    return undefined
  }
}

/** The pattern has compiled, so its brackets pair up. */
class Reader {
  private offset = 0

  constructor(private readonly source: string) {}

  readBranches(): Node[][] {
    let branch: Node[] = []
    const branches = [branch]
    while (this.offset < this.source.length) {
      const mark = this.source.charAt(this.offset)
      if (mark !== ')' && mark !== '|') {
        branch.push(this.readRepeat(this.readAtom()))
        continue
      }
      this.offset++
      if (mark === ')') break
      branch = []
      branches.push(branch)
    }
    return branches
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = matchAt(pattern, this.source, this.offset)
    this.offset += match?.[0].length ?? 0
    return match
  }

  private readAtom(): Node {
    if (this.take(NOTHING)) return { kind: 'text', text: '' }
    const group = this.take(GROUP)
    if (group !== null) return { kind: 'group', name: group[1], branches: this.readBranches() }
    return { kind: 'text', text: this.take(QUOTED)?.[1] ?? sampleOf(this.take(ONE_CHARACTER)?.[0] ?? '') }
  }

  private readRepeat(node: Node): Node {
    const match = this.take(REPEAT)
    return match === null ? node : { kind: 'repeat', least: match[1] ? 0 : Number(match[2] ?? 1), node }
  }
}

interface Written {
  text: string
  /** How many of the given groups are in it. */
  groups: number
}

function writeAll(nodes: readonly Node[], texts: ReadonlyMap<string, string>): Written | undefined {
  const all = { text: '', groups: 0 }
  for (const node of nodes) {
    const written = write(node, texts)
    if (written === undefined) return undefined
    all.text += written.text
    all.groups += written.groups
  }
  return all
}

function write(node: Node, texts: ReadonlyMap<string, string>): Written | undefined {
  if (node.kind === 'text') return node.text === undefined ? undefined : { text: node.text, groups: 0 }
  if (node.kind === 'repeat') {
    const once = write(node.node, texts)
    if (node.least === 0 && !once?.groups) return { text: '', groups: 0 }
    const count = Math.max(1, node.least)
    return once && once.text.length * count <= LONGEST_TEXT
      ? { ...once, text: once.text.repeat(count) }
      : count === 1
        ? once
        : undefined
  }
  if (node.name !== undefined) {
    const text = texts.get(node.name)
    return text === undefined ? undefined : { text, groups: 1 }
  }
  const branches = node.branches.flatMap((branch) => writeAll(branch, texts) ?? [])
  return branches.length === 0 ? undefined : branches.reduce((best, each) => (each.groups > best.groups ? each : best))
}

/** Writes the shortest text of a pattern in which just some named groups take part. The caller must check that it matches. */
export function fillerOf(pattern: string): (texts: ReadonlyMap<string, string>) => string | undefined {
  const root: Node = { kind: 'group', name: undefined, branches: new Reader(pattern).readBranches() }
  return (texts) => write(root, texts)?.text
}
