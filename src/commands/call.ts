import type { CallFields } from '../../schemas/commands.ts'
import { Context } from '../values/context.ts'
import type { LineSyntax } from '../words/lexed.ts'
import { SYNTAXES } from '../words/syntaxes.ts'
import type { CompiledCatalog } from './model.ts'
import { globalName } from './name-index.ts'

export interface CallRequest extends CallFields {
  allErrors?: boolean
  explain?: boolean
}

export interface CallSettings {
  /** A real program will read the words, so names, keys and choices match only as they are declared. */
  isLiteral?: boolean
  /** In place of the one in the request. */
  context?: Context
}

const NONE: readonly string[] = []
const NO_SETTINGS: CallSettings = {}

/** One request to a catalog: who asks, and how its lines are read and written. */
export class Call {
  readonly syntax: LineSyntax
  readonly isChat: boolean
  readonly isLiteral: boolean
  readonly prefixes: readonly string[]
  /** With its closing `::`, or empty. */
  readonly namespace: string
  readonly context: Context

  constructor(
    readonly catalog: CompiledCatalog,
    readonly request: CallRequest,
    { isLiteral = false, context }: CallSettings = NO_SETTINGS,
  ) {
    const { definition } = catalog
    this.isLiteral = isLiteral
    this.syntax = SYNTAXES[isLiteral ? 'shell' : (request.syntax ?? definition.syntax ?? 'chat')]
    this.isChat = this.syntax.isChat
    this.prefixes = isLiteral ? NONE : (request.prefixes ?? definition.prefixes ?? NONE)
    this.namespace = isLiteral || request.namespace === undefined ? '' : globalName(`${request.namespace}::`)
    this.context = context ?? new Context(request.context)
  }

  /** The same caller, for words that a real program will read. */
  get literal(): Call {
    return this.isLiteral ? this : new Call(this.catalog, this.request, { isLiteral: true, context: this.context })
  }

  /** What stands before a command in a line that we write. */
  leadOf(prefix = this.prefixes[0] ?? ''): string {
    const needsSpace = this.isChat ? ENDS_IN_A_WORD.test(prefix) : false
    return needsSpace ? `${prefix} ` : prefix
  }
}

export const ENDS_IN_A_WORD = /[\p{L}\p{N}>]$/u
