import type { AndOr, Assignment, Command, PipelineNode, Redirected, Redirection, Statement, Word } from 'unbash'
import type { Allowance, Redirect } from '../../schemas/script.ts'
import { PRICES } from '../core/prices.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import {
  ASSIGNMENT,
  compoundCommand,
  FUNCTION_DEFINITION,
  GLOB,
  NO_COMMAND,
  NOT_UNDERSTOOD,
  REDIRECTION,
  tooManyCommands,
} from '../messages/script.ts'
import { readAssignment } from './assignments.ts'
import { builtinObjection } from './builtins.ts'
import { endsCommand, isBlank, isDescriptor, isPunctuation } from './layout.ts'
import { earlier, type Node, type Objection, objectionTo, type ScriptWord, type SimpleCommand } from './model.ts'
import { parseScript } from './parse.ts'
import { isHarmless, readRedirect } from './redirects.ts'
import { ASSIGNMENT_START, readWord } from './word.ts'

const MOST_COMMANDS = 1000
const KEYWORDS = new Set(
  'if then else elif fi case esac for select while until do done in function time coproc { } ! [[ ]]'.split(' '),
)
const FIRST_KEYWORD = /^(?:[a-z]+|\[\[|\(\()/

function nameFault({ bare, isGlob }: ScriptWord): Failure | undefined {
  if (KEYWORDS.has(bare)) return compoundCommand({ keyword: bare })
  if (isGlob) return GLOB
  // Where a program's name stands, Bash may take such a word for an assignment, or for the start of one.
  return ASSIGNMENT_START.test(bare) ? NOT_UNDERSTOOD : undefined
}

function emptyCommand({ pos, end }: Node): SimpleCommand {
  return { start: pos, end: Math.max(pos, end), words: [], assignments: [], redirects: [], objection: undefined }
}

/** Goes through the parser's tree in the order of the text, and accounts for every character on the way. */
class ScriptReader {
  readonly commands: SimpleCommand[] = []
  /** Why the script was not read to its end. */
  fault: Failure | undefined
  /** The text before this offset is accounted for. */
  private offset = 0

  constructor(
    private readonly script: string,
    private readonly allow: readonly Allowance[],
  ) {}

  readAll(statements: readonly Statement[]): void {
    this.readList(statements)
    const { script, offset } = this
    if (!isPunctuation(script, offset, script.length)) this.refuse({ pos: offset, end: script.length }, NOT_UNDERSTOOD)
  }

  private readList(statements: readonly Statement[]): void {
    for (const { command } of statements) this.read(command)
  }

  private read(node: PipelineNode | AndOr): void {
    if (this.commands.length > MOST_COMMANDS) return
    if (node.type === 'Command') this.readCommand(node)
    else if (node.type === 'Subshell' || node.type === 'BraceGroup') this.readList(node.body.commands)
    else if (node.type === 'Redirected') this.readRedirected(node)
    else if (node.type === 'Function') this.refuse(node, FUNCTION_DEFINITION)
    else if (node.type !== 'AndOr' && node.type !== 'Pipeline') this.refuseCompound(node)
    else if (node.type === 'Pipeline' && node.prefixes.some(({ type }) => type === 'Time')) {
      this.refuse(node, compoundCommand({ keyword: 'time' }))
    } else if (node.commands.length === 0) this.refuse(node, NOT_UNDERSTOOD)
    else for (const command of node.commands) this.read(command)
  }

  private refuseCompound(node: Node): void {
    const keyword = FIRST_KEYWORD.exec(this.script.slice(node.pos, node.end))?.[0]
    this.refuse(node, keyword === undefined ? NOT_UNDERSTOOD : compoundCommand({ keyword }))
  }

  private refuse(node: Node, failure: Failure): void {
    this.commands.push({ ...emptyCommand(node), objection: objectionTo(node, failure) })
    this.offset = node.end
  }

  /** Moves past a node, and objects if what stands before it is not of the form that `isFiller` knows. */
  private pass(node: Node, isFiller: typeof isBlank): Objection | undefined {
    const { offset } = this
    this.offset = node.end
    if (isFiller(this.script, offset, node.pos)) return undefined
    return objectionTo({ pos: Math.min(offset, node.pos), end: node.end }, NOT_UNDERSTOOD)
  }

  private readCommand(node: Command): void {
    const command = emptyCommand(node)
    const parts =
      node.name === undefined ? [...node.prefix, ...node.suffix] : [...node.prefix, node.name, ...node.suffix]
    let objection: Objection | undefined
    for (const part of parts) {
      const gap = this.pass(part, part === parts[0] ? isPunctuation : isBlank)
      const fault = this.readPart(part, command)
      objection ??= gap ?? (fault === undefined ? undefined : objectionTo(part, fault))
    }
    if (node.name === undefined && objection?.failure.code !== 'dynamic') objection = objectionTo(node, NO_COMMAND)
    if (!endsCommand(this.script, this.offset)) objection ??= objectionTo(node, NOT_UNDERSTOOD)
    command.objection = earlier(objection, builtinObjection(command.words))
    this.commands.push(command)
  }

  private readPart(part: Word | Assignment | Redirection, command: SimpleCommand): Failure | undefined {
    if (part.type === 'Word') return this.addWord(part, command.words)
    if (part.type !== 'Assignment') return this.addRedirect(part, command.redirects)
    // Only builtins such as `export` have assignments after their names.
    const assignment = command.words.length > 0 ? NOT_UNDERSTOOD : readAssignment(this.script, part)
    if (assignment instanceof Failure) return assignment
    command.assignments.push(assignment)
    return this.allow.includes('assignments') ? undefined : ASSIGNMENT
  }

  private addWord(node: Word, words: ScriptWord[]): Failure | undefined {
    const word = readWord(this.script, node)
    words.push(word)
    const fault = word.fault ?? (words.length === 1 ? nameFault(word) : undefined)
    if (fault !== undefined) return fault
    if (isDescriptor(this.script, word)) return NOT_UNDERSTOOD
    return word.isGlob && !this.allow.includes('globs') ? GLOB : undefined
  }

  private addRedirect(node: Redirection, redirects: Redirect[]): Failure | undefined {
    const redirect = readRedirect(this.script, node)
    if (redirect instanceof Failure) return redirect
    redirects.push(redirect)
    return this.allow.includes('redirects') || isHarmless(redirect) ? undefined : REDIRECTION
  }

  private readRedirected(node: Redirected): void {
    const first = this.commands.length
    this.read(node.command)
    const redirects: Redirect[] = []
    let objection: Objection | undefined
    for (const part of node.redirects) {
      const gap = this.pass(part, part === node.redirects[0] ? isPunctuation : isBlank)
      const fault = this.addRedirect(part, redirects)
      objection ??= gap ?? (fault === undefined ? undefined : objectionTo(part, fault))
    }
    for (const command of this.commands.slice(first)) {
      if (!afford((redirects.length + command.redirects.length) * PRICES.script.inherited)) this.fault = TOO_COSTLY
      if (this.fault !== undefined) return
      command.redirects = [...redirects, ...command.redirects]
      command.objection ??= objection
    }
  }
}

/** The simple commands of a script, in the order of its text. No catalog has a say yet. */
export function readScript(script: string, allow: readonly Allowance[] = []): Outcome<SimpleCommand[]> {
  const tree = parseScript(script)
  if (tree instanceof Failure) return tree
  const reader = new ScriptReader(script, allow)
  reader.readAll(tree.commands)
  if (reader.commands.length > MOST_COMMANDS) return tooManyCommands({ most: MOST_COMMANDS })
  return reader.fault ?? reader.commands
}
