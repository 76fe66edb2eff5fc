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
import { allowedOf, parameterFor, unknownNameIn, valueNamed } from './parameters.ts'

export interface OperandPieces {
  pieces: Piece[]
  isAfterDashes: boolean
}

/** The words for a command's values, before they are put in order and quoted. */
export class ValueWords {
  /** By the depth of the table that declares them. */
  readonly options: Piece[][]
  readonly operands: OperandPieces[] = []
  /** What each name that is written must come back as. */
  readonly expected = new Map<string, Json>()
  private readonly given = new Map<string, Json>()
  private readonly grammar: Grammar
  private readonly writing: Writing

  private constructor(
    private readonly command: Command,
    call: Call,
    attaches: boolean,
  ) {
    this.grammar = grammarOf(command)
    this.options = command.lineage.map(() => [])
    this.writing = { table: this.grammar.table, cursor: new Cursor(call.context), attaches }
  }

  static of(command: Command, values: Readonly<JsonObject>, call: Call, attaches: boolean): Outcome<ValueWords> {
    const words = new ValueWords(command, call, attaches)
    for (const [key, value] of Object.entries(values)) {
      const named = valueNamed(command, key)
      if (named !== undefined && parameterFor(named, named.options) !== undefined) words.given.set(named.name, value)
      else if (!sameJson(value, words.grammar.defaults.get(key))) return unknownNameIn(command, key, call.context)
    }
    const { template } = words.grammar
    return words.addOptions() ?? (template === undefined ? words.addOperands() : words.addTemplate(template)) ?? words
  }

  /** A variable would beat the default, so with one set even the default has to be written. */
  private needsWords(name: string): boolean {
    if (!this.given.has(name)) return false
    const named = valueNamed(this.command, name)
    const variables = [named?.own?.variable, ...(named?.options ?? []).map((option) => option.entry.env)]
    const isOverridden = variables.some(
      (variable) => variable !== undefined && this.writing.cursor.context.variable(variable),
    )
    return isOverridden || !sameJson(this.given.get(name), this.grammar.defaults.get(name))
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
    const wanted = new Set([...names.keys()].filter((name) => this.needsWords(name)))
    for (const option of this.grammar.table.settled) if (option.entry.required) wanted.add(option.name)
    // A rule may ask whether a name was given, whatever its value.
    if (this.writing.attaches)
      for (const { program } of this.grammar.rules) for (const name of program.asked) wanted.add(name)
    // A set is iterated up to what is added meanwhile, so this follows `requires` to its end.
    for (const name of wanted) {
      const value = this.given.get(name)
      const options = names.get(name) ?? []
      if (value === undefined || valueNamed(this.command, name)?.own !== undefined) continue
      const failure = this.addOption(name, value, options)
      if (failure !== undefined) return failure
      for (const needed of options.flatMap((option) => option.entry.requires ?? [])) wanted.add(needed)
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
    if (allowed.length < options.length && !(spellOptions(options, value, this.writing) instanceof Failure))
      return forbidden({ word: name })
    return failure ?? misfit((say) => say.nothing, value).with({ name })
  }

  private addOperands(): Failure | undefined {
    const { operands } = this.grammar
    const last = operands.findLastIndex((operand) => this.needsWords(operand.name))
    for (const operand of operands.slice(0, last + 1)) {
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
