import type { Json } from '../../schemas/common.ts'
import type { JsonObject } from '../core/json.ts'
import { sameJson } from '../core/json.ts'
import type { Outcome } from '../messages/failure.ts'
import { Failure } from '../messages/failure.ts'
import { forbidden } from '../messages/options.ts'
import type { Writing } from '../table/by-name.ts'
import { spellOptions } from '../table/by-name.ts'
import { namesOf } from '../table/keys.ts'
import type { Option } from '../table/model.ts'
import type { Template } from '../template/compile.ts'
import { Cursor } from '../values/cursor.ts'
import { misfit } from '../values/json-value.ts'
import type { Piece } from '../values/spelling.ts'
import { namePiece, spell } from '../values/spelling.ts'
import type { Call } from './call.ts'
import { grammarOf } from './grammar.ts'
import type { Command, Grammar, Operand } from './model.ts'
import { allowedOf, namesToGive, parameterFor, unknownNameIn, valueNamed } from './parameters.ts'

export interface OperandPieces {
  pieces: Piece[]
  isAfterDashes: boolean
}

/** One way to write a command's values. */
export interface Manner {
  /** Values are attached to their keys, and leads are spelt out where a value could be taken for one. */
  attaches: boolean
  /** A default holds its operand's place only before a later optional one. */
  isSparse: boolean
  /** A default is written too if a rule asks whether it was given. */
  heedsRules: boolean
  /** A real program will read the words. */
  isLiteral?: boolean
}

/** The words for a command's values, before they are put in order and quoted. */
export class ValueWords {
  /** By the depth of the table that declares them. */
  readonly options: Piece[][]
  readonly operands: OperandPieces[] = []
  /** What each name that is written must come back as. */
  readonly expected = new Map<string, Json>()
  private readonly given = new Map<string, Json>()
  private wanted = new Set<string>()
  private readonly grammar: Grammar
  private readonly writing: Writing

  private constructor(
    private readonly command: Command,
    call: Call,
    private readonly manner: Manner,
  ) {
    const { attaches, isLiteral = false } = manner
    this.grammar = grammarOf(command)
    this.options = command.lineage.map(() => [])
    this.writing = { table: this.grammar.table, cursor: new Cursor(call.context), attaches, isLiteral }
  }

  static of(command: Command, values: Readonly<JsonObject>, call: Call, manner: Manner): Outcome<ValueWords> {
    const words = new ValueWords(command, call, manner)
    for (const [key, value] of Object.entries(values)) {
      const named = valueNamed(command, key)
      if (named !== undefined && parameterFor(named, named.options) !== undefined) words.given.set(named.name, value)
      else if (!sameJson(value, words.grammar.defaults.get(key))) return unknownNameIn(command, key, call.context)
    }
    const { template, rules } = words.grammar
    words.wanted = namesToGive(command, words.given, call.context)
    // A rule may ask whether a name was given, whatever its value.
    for (const name of manner.heedsRules ? rules.flatMap(({ program }) => [...program.asked]) : []) {
      if (words.given.has(name)) words.wanted.add(name)
    }
    return words.addOptions() ?? (template === undefined ? words.addOperands() : words.addTemplate(template)) ?? words
  }

  private needsWords(name: string): boolean {
    return this.wanted.has(name)
  }

  private addTemplate(template: Template): Failure | undefined {
    for (const { name, shape, types, isRequired } of template.fields) {
      const value = this.given.get(name)
      if (value === undefined || !(isRequired || this.needsWords(name))) continue
      const spelling = spell(shape, value, this.writing.cursor)
      if (spelling instanceof Failure) return spelling.with({ name })
      const asSwitch = namePiece(spelling.value === true ? name : `${name}=false`)
      this.operands.push({
        pieces: types.length === 0 ? [asSwitch] : [namePiece(name), ...spelling.pieces],
        isAfterDashes: false,
      })
      this.expected.set(name, spelling.value)
    }
    return undefined
  }

  private addOptions(): Failure | undefined {
    const names = namesOf(this.grammar.table)
    const isChanged = (name: string): boolean => !sameJson(this.given.get(name), this.grammar.defaults.get(name))
    const declared = [...names.keys()].filter((name) => this.needsWords(name))
    // What is written only because it is required comes last.
    for (const name of new Set([...declared.filter(isChanged), ...declared])) {
      const value = this.given.get(name)
      if (value === undefined || valueNamed(this.command, name)?.own !== undefined) continue
      const failure = this.addOption(name, value, names.get(name) ?? [])
      if (failure !== undefined) return failure
    }
    return undefined
  }

  /** Each value goes to the highest level that can give it. */
  private addOption(name: string, value: Json, options: readonly Option[]): Failure | undefined {
    const allowed = allowedOf(options, this.writing.cursor.context)
    let failure: Failure | undefined
    for (const [depth, level] of this.command.lineage.entries()) {
      const own = allowed.filter((option) => option.depth === depth)
      const spelling =
        own.length === 0 ? undefined : spellOptions(own, value, { ...this.writing, table: grammarOf(level).table })
      if (spelling instanceof Failure) failure ??= spelling.with({ name })
      else if (spelling !== undefined) {
        this.options[depth] = this.options[depth]?.concat(spelling.pieces) ?? []
        this.expected.set(name, spelling.value)
        return undefined
      }
    }
    const isForbidden =
      allowed.length < options.length &&
      (allowed.length === 0 || !(spellOptions(options, value, this.writing) instanceof Failure))
    if (isForbidden) return forbidden({ word: name })
    return failure ?? misfit((say) => say.nothing, value).with({ name })
  }

  private addOperands(): Failure | undefined {
    const { operands } = this.grammar
    const last = operands.findLastIndex((operand) => this.needsWords(operand.name))
    const lastOptional = operands.findLastIndex(({ name, isRequired }) => !isRequired && this.needsWords(name))
    for (const [place, operand] of operands.slice(0, last + 1).entries()) {
      const isSpare = !operand.isRequired && (place > lastOptional || operand.definition.passOver)
      if (this.manner.isSparse && isSpare && !this.needsWords(operand.name)) continue
      const failure = this.addOperand(operand, operands[last]?.isBeforeDashes === operand.isBeforeDashes)
      if (failure !== undefined) return failure
    }
    return undefined
  }

  /** An operand before a given one is written even if it has its default, to keep the later one in its place. */
  private addOperand({ name, shape, definition, isBeforeDashes }: Operand, holdsPlace: boolean): Failure | undefined {
    const value = this.given.has(name) ? this.given.get(name) : holdsPlace ? this.grammar.defaults.get(name) : undefined
    if (value === undefined) return undefined
    const spelling = spell(shape, value, this.writing.cursor)
    if (spelling instanceof Failure) return this.needsWords(name) ? spelling.with({ name }) : undefined
    const isText = definition.rest && !definition.multiple
    const pieces = spelling.pieces.map(
      (piece): Piece => (isText && piece.role === 'value' ? { ...piece, role: 'rest' } : piece),
    )
    const isAfterDashes = !isBeforeDashes && this.grammar.operands.some((each) => each.definition.afterDashes)
    this.operands.push({ pieces: this.writing.attaches ? withOwnLead(pieces, definition.lead) : pieces, isAfterDashes })
    this.expected.set(name, spelling.value)
    return undefined
  }
}

/** Where a value starts as a lead does, a lead before it is dropped in its place. */
function withOwnLead(pieces: Piece[], leads: readonly string[] = []): Piece[] {
  const start = pieces[0]?.text.toLowerCase()
  const words = leads.map((lead) => lead.trim().split(/\s+/)).find(([first]) => first?.toLowerCase() === start)
  return [...(words ?? []).map(namePiece), ...pieces]
}
