import type { CallFields } from '../../schemas/commands.ts'
import { skipChatSpaces } from '../words/chat-marks.ts'
import type { LineSyntax } from '../words/lexed.ts'
import { SYNTAXES } from '../words/syntaxes.ts'
import type { CompiledCatalog } from './model.ts'
import { globalName } from './name-index.ts'

export const NO_PREFIX = -1

const ENDS_IN_A_WORD = /[\p{L}\p{N}>]$/u
const NONE: readonly string[] = []

/** How one request reads and writes the lines of a catalog. */
export class Style {
  readonly syntax: LineSyntax
  readonly prefixes: readonly string[]
  /** With its closing `::`, or empty. */
  readonly namespace: string
  /** The prefixes as a platform sends them, in lower case. */
  private folded: string[] | undefined = undefined

  constructor(
    readonly catalog: CompiledCatalog,
    private readonly fields: CallFields,
  ) {
    this.syntax = SYNTAXES[fields.syntax ?? catalog.definition.syntax ?? 'chat']
    this.prefixes = fields.prefixes ?? catalog.definition.prefixes ?? NONE
    this.namespace = fields.namespace === undefined ? '' : globalName(`${fields.namespace}::`)
  }

  /** What stands before a command in a line that we write. */
  get lead(): string {
    const [prefix = ''] = this.prefixes
    return this.syntax.casual && ENDS_IN_A_WORD.test(prefix) ? `${prefix} ` : prefix
  }

  /** The offset after the longest prefix that the line starts with, or `NO_PREFIX`. */
  afterPrefix(line: string): number {
    if (this.prefixes.length === 0) return 0
    const start = this.syntax.casual ? skipChatSpaces(line, 0) : 0
    let end = NO_PREFIX
    for (let place = 0; place < this.prefixes.length; place++) end = Math.max(end, this.endOf(place, line, start))
    // A bot is called by its name as a person is: "bot, ping".
    const isCalled =
      line[end + 1] === ' ' && ',:'.includes(line.charAt(end)) && ENDS_IN_A_WORD.test(line.charAt(end - 1))
    return isCalled && this.syntax.casual ? end + 1 : end
  }

  /** For a reply, which should show the prefix that the person typed. */
  asTypedIn(line: string | undefined): Style {
    if (line === undefined || this.prefixes.length < 2) return this
    const start = skipChatSpaces(line, 0)
    const ends = this.prefixes.map((_, place) => this.endOf(place, line, start))
    const place = ends.indexOf(Math.max(...ends))
    return new Style(this.catalog, { ...this.fields, prefixes: this.prefixes.slice(place, place + 1) })
  }

  private endOf(place: number, line: string, start: number): number {
    const prefix = this.prefixes[place] ?? ''
    if (line.startsWith(prefix, start)) return start + prefix.length
    if (!this.syntax.casual) return NO_PREFIX
    this.folded ??= this.prefixes.map((each) => this.syntax.encode(each).toLowerCase())
    const sent = this.folded[place] ?? prefix
    return line.slice(start, start + sent.length).toLowerCase() === sent ? start + sent.length : NO_PREFIX
  }
}
