import type { Json } from '../../../schemas/common.ts'
import { Failure, type Outcome } from '../../core/failure.ts'
import type { JsonObject } from '../../core/json.ts'
import { alternatives, type KeywordRules, KeywordTable } from '../../core/keyword-table.ts'
import { badDefinition } from '../../core/refusal.ts'
import { affordJson, payToCompile, TOO_COSTLY } from '../../core/work.ts'
import { fixed, printString, type TypeMaker, type ValueType } from '../value-type.ts'

const MOST_LISTED = 12
/** A long list pays in advance for the indexes that its first miss builds. */
const UNITS_PER_CHOICE = { few: 400, many: 2000 }

class Choice implements ValueType {
  private table: KeywordTable | undefined
  private wording: string | undefined
  private ownSchema: JsonObject | undefined

  constructor(
    readonly choices: readonly string[],
    private readonly rules: KeywordRules,
  ) {}

  get expected(): string {
    const { choices } = this
    this.wording ??= choices.length > MOST_LISTED ? `one of ${choices.length} choices` : alternatives(choices)
    return this.wording
  }

  get schema(): JsonObject {
    this.ownSchema ??= { type: 'string', enum: [...new Set(this.choices)] }
    return this.ownSchema
  }

  parse(text: string): Outcome<Json> {
    this.table ??= new KeywordTable(this.choices, this.rules)
    const found = this.table.keyword(text)
    if (found instanceof Failure) return found.worded(found.message, 'invalid-value')
    return affordJson(found) ? found : TOO_COSTLY
  }

  print(value: Json): string | undefined {
    return printString(value)
  }
}

export const choice: TypeMaker = ({ choices, exact, nocase }) => {
  if (!choices?.length) throw badDefinition('/choices', 'a "choice" needs at least one word in "choices"')
  payToCompile(choices.length * UNITS_PER_CHOICE[choices.length > MOST_LISTED ? 'many' : 'few'])
  return new Choice(choices, { what: 'value', exact, nocase })
}

/** One of Tk's small sets of names. Tk calls every miss "bad", even an ambiguous one. */
export function tkChoice(what: string, names: string): TypeMaker {
  const type = new Choice(names.split(' '), { what })
  return fixed({
    expected: type.expected,
    schema: type.schema,
    choices: type.choices,
    parse(text) {
      const found = type.parse(text)
      return found instanceof Failure ? found.worded(found.message.replace(/^ambiguous/, 'bad')) : found
    },
    print: printString,
  })
}
