import type { Json } from '../../../schemas/common.ts'
import { narrowed } from '../../core/code-points.ts'
import type { JsonObject } from '../../core/json.ts'
import { PRICES } from '../../core/prices.ts'
import { badDefinition } from '../../core/refusal.ts'
import { affordJson, payToCompile } from '../../core/work.ts'
import { Failure, type Outcome } from '../../messages/failure.ts'
import type { Expectation } from '../../messages/language.ts'
import { TOO_COSTLY } from '../../messages/limits.ts'
import { type KeywordRules, KeywordTable } from '../../words/keyword-table.ts'
import type { Cursor } from '../cursor.ts'
import { fixed, printString, type TypeMaker, type ValueType } from '../value-type.ts'

const MOST_LISTED = 12

class Choice implements ValueType {
  private table: KeywordTable | undefined
  private literalTable: KeywordTable | undefined
  private ownSchema: JsonObject | undefined

  constructor(
    readonly choices: readonly string[],
    private readonly rules: KeywordRules,
  ) {}

  get expected(): Expectation {
    const { choices } = this
    return (say) => (choices.length > MOST_LISTED ? say.oneOfMany(choices.length) : say.oneOf(choices))
  }

  get schema(): JsonObject {
    this.ownSchema ??= { type: 'string', enum: [...new Set(this.choices)] }
    return this.ownSchema
  }

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    const table = this.tableFor(cursor?.isLiteral === true)
    let found = table.keyword(text)
    if (found instanceof Failure && cursor?.isChat && narrowed(text) !== text) found = table.keyword(narrowed(text))
    if (found instanceof Failure) return found.as('invalid-value')
    return affordJson(found) ? found : TOO_COSTLY
  }

  print(value: Json): string | undefined {
    return printString(value)
  }

  private tableFor(isLiteral: boolean): KeywordTable {
    if (isLiteral) {
      this.literalTable ??= new KeywordTable(this.choices, { ...this.rules, exact: true, nocase: false })
      return this.literalTable
    }
    this.table ??= new KeywordTable(this.choices, this.rules)
    return this.table
  }
}

export const choice: TypeMaker = ({ choices, exact, nocase }) => {
  if (!choices?.length) throw badDefinition('/choices', 'a "choice" needs at least one word in "choices"')
  payToCompile(choices.length * PRICES.compile.choice[choices.length > MOST_LISTED ? 'many' : 'few'])
  return new Choice(choices, { what: 'value', exact, nocase })
}

/** One of Tk's small sets of names. */
export function tkChoice(what: string, names: string): TypeMaker {
  return fixed(new Choice(names.split(' '), { what, isAlwaysBad: true }))
}
