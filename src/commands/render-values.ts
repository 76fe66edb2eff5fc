import type { Json } from '../../schemas/common.ts'
import { getOwn, type JsonObject, sameJson } from '../core/json.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { spellName } from '../table/by-name.ts'
import { optionsNamed } from '../table/option.ts'
import { NamedValues } from '../values/named-values.ts'
import type { Parameter } from '../values/parameter.ts'
import { misfit } from '../values/shape.ts'
import { namePiece, type Piece, type Spelling, spell } from '../values/spelling.ts'
import type { Command, TableGrammar, TemplateGrammar } from './model.ts'
import { parameterNamed } from './parameters.ts'

/** The words for a command's values, before they are put in order and quoted. */
export class Wording {
  readonly options: Piece[][] = []
  readonly operands: Piece[][] = []
  /** What each name that is written must come back as. */
  readonly expected = new Map<string, Json>()
  private readonly given = new Map<string, Json>()
  private readonly defaults: JsonObject

  private constructor({ grammar }: Command) {
    this.defaults = new NamedValues(grammar.kind === 'group' ? [] : grammar.defaulted).toObject()
  }

  static of(command: Command, values: Readonly<JsonObject>): Outcome<Wording> {
    const wording = new Wording(command)
    for (const [key, value] of Object.entries(values)) {
      const parameter = parameterNamed(command, key)
      if (!(parameter instanceof Failure)) wording.given.set(parameter.name, value)
      else if (!sameJson(value, getOwn(wording.defaults, key))) return parameter
    }
    const { grammar } = command
    if (grammar.kind === 'group') return wording
    return (grammar.kind === 'table' ? wording.addTable(grammar) : wording.addTemplate(grammar)) ?? wording
  }

  private differsFromDefault(name: string): boolean {
    return this.given.has(name) && !sameJson(this.given.get(name), getOwn(this.defaults, name))
  }

  private add(list: Piece[][], name: string, spelling: Outcome<Spelling>): Failure | undefined {
    if (spelling instanceof Failure) return spelling.with({ name })
    list.push(spelling.pieces)
    this.expected.set(name, spelling.value)
    return undefined
  }

  private addTemplate({ template }: TemplateGrammar): Failure | undefined {
    for (const { name, shape, types, isRequired } of template.groups) {
      const value = this.given.get(name)
      if (value === undefined || !(isRequired || this.differsFromDefault(name))) continue
      const spelling = spell(shape, value)
      if (spelling instanceof Failure) return spelling.with({ name })
      const asSwitch = namePiece(spelling.value === true ? name : `${name}=false`)
      this.add(this.options, name, {
        ...spelling,
        pieces: types.length === 0 ? [asSwitch] : [namePiece(name), ...spelling.pieces],
      })
    }
    return undefined
  }

  private addTable({ table, operands }: TableGrammar): Failure | undefined {
    const wanted = new Set([...table.slots.keys()].filter((name) => this.differsFromDefault(name)))
    for (const option of table.related) if (option.entry.required) wanted.add(option.slot.name)
    // A set is iterated up to what is added meanwhile, so this follows `requires` to its end.
    for (const name of wanted) {
      const value = this.given.get(name)
      if (value === undefined) continue
      const failure = this.add(this.options, name, spellName(name, value, table) ?? misfit((say) => say.nothing, value))
      if (failure !== undefined) return failure
      for (const needed of optionsNamed(table, name).flatMap((option) => option.entry.requires ?? []))
        wanted.add(needed)
    }
    const last = operands.findLastIndex((operand) => this.differsFromDefault(operand.name))
    for (const operand of operands.slice(0, last + 1)) {
      const failure = this.addOperand(operand, operand.definition.rest === true)
      if (failure !== undefined) return failure
    }
    return undefined
  }

  /** An operand before a given one is written even if it has its default, to keep the later one in its place. */
  private addOperand({ name, shape }: Parameter, isRest: boolean): Failure | undefined {
    const value = this.given.has(name) ? this.given.get(name) : getOwn(this.defaults, name)
    if (value === undefined) return undefined
    const spelling = spell(shape, value)
    if (spelling instanceof Failure) return this.differsFromDefault(name) ? spelling.with({ name }) : undefined
    const pieces = spelling.pieces.map(
      (piece): Piece => (isRest && piece.role === 'value' ? { ...piece, role: 'rest' } : piece),
    )
    return this.add(this.operands, name, { ...spelling, pieces })
  }
}
