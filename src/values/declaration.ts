import type { Json } from '../../schemas/common.ts'
import type { Constraints, ValueTypeName } from '../../schemas/values.ts'
import { type JsonObject, withoutUndefined } from '../core/json.ts'
import { PRICES } from '../core/prices.ts'
import { payToCompile } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import type { Expectation } from '../messages/language.ts'
import { checkRule, expectedRange, lengthRule, patternRule, type Rule, rangeRule } from './constraints.ts'
import type { Context } from './context.ts'
import type { Cursor } from './cursor.ts'
import { readThroughText } from './json-value.ts'
import { checkOwnFields } from './own-fields.ts'
import { TYPE_MAKERS } from './registry.ts'
import type { Surroundings, Traits, ValueType } from './value-type.ts'

class Constrained implements ValueType {
  constructor(
    private readonly base: ValueType,
    private readonly rules: readonly Rule[],
    private readonly constraints: Constraints,
  ) {}

  get expected(): Expectation {
    return this.base.expected
  }

  get choices(): readonly string[] | undefined {
    return this.base.choices
  }

  choicesIn(context: Context): readonly string[] {
    return this.base.choicesIn?.(context) ?? this.base.choices ?? []
  }

  /** Some constraints judge the text, and might refuse another spelling of the same value. */
  get keepsText(): boolean | undefined {
    const { pattern, minLength, maxLength } = this.constraints
    return this.base.keepsText || (pattern ?? minLength ?? maxLength) !== undefined
  }

  get isNullOk(): boolean | undefined {
    return this.constraints.nullOk
  }

  get traits(): Traits | undefined {
    return this.base.traits
  }

  get isMarkup(): boolean | undefined {
    return this.base.isMarkup
  }

  get schema(): JsonObject {
    const { schema } = this.base
    const { min, max, minLength, maxLength } = this.constraints
    const number = (bound: number | string | undefined): number | undefined => {
      const value = typeof bound === 'string' ? this.base.parse(bound) : bound
      return typeof value === 'number' ? value : undefined
    }
    const limits = new Map<unknown, Record<string, number | undefined>>([
      ['integer', { minimum: number(min), maximum: number(max) }],
      ['number', { minimum: number(min), maximum: number(max) }],
      ['string', { minLength, maxLength }],
      ['array', { minItems: minLength, maxItems: maxLength }],
    ])
    return { ...schema, ...withoutUndefined(limits.get(schema.type) ?? {}) }
  }

  parse(text: string, cursor?: Cursor): Outcome<Json> {
    if (text === '' && this.constraints.nullOk) return null
    const value = this.base.parse(text, cursor)
    if (value instanceof Failure) return this.withOwnRange(value)
    return this.judged(value, cursor?.extraWords ? cursor.taken(text) : text)
  }

  fromJson(given: Json, cursor?: Cursor): Outcome<Json> {
    if (given === null && this.constraints.nullOk) return null
    if (this.base.fromJson === undefined) return readThroughText(this, given, cursor)
    const value = this.base.fromJson(given, cursor)
    if (value instanceof Failure) return value
    return this.judged(value, this.base.print(value, cursor?.context) ?? JSON.stringify(value))
  }

  private judged(value: Json, text: string): Outcome<Json> {
    for (const rule of this.rules) {
      const failure = rule(value, text)
      if (failure !== undefined) return failure
    }
    return value
  }

  /** A number too large for its type should hear of the declared range, which is narrower. */
  private withOwnRange(failure: Failure): Failure {
    const { min, max } = this.constraints
    const isBounded = failure.code === 'out-of-range' && min !== undefined && max !== undefined
    return isBounded ? failure.with({ expected: expectedRange(this.constraints) }) : failure
  }

  print(value: Json, context?: Context): string | undefined {
    return value === null && this.constraints.nullOk ? '' : this.base.print(value, context)
  }

  reprint(value: Json, typed: string): string | undefined {
    return this.base.reprint?.(value, typed)
  }
}

/** Puts the constraints of a declaration on its type. Bad ones are refused. */
export function constrain(
  name: ValueTypeName,
  base: ValueType,
  constraints: Constraints,
  { patterns }: Surroundings,
): ValueType {
  const { min, max, minLength, maxLength, check, message } = constraints
  // The pattern of a `match` is its type.
  const pattern = name === 'match' ? undefined : constraints.pattern
  checkOwnFields(name, constraints)
  if ((min ?? max ?? minLength ?? maxLength ?? pattern ?? check ?? constraints.nullOk) === undefined) return base
  payToCompile(PRICES.compile.constrained)
  const rules: Rule[] = []
  if ((min ?? max) !== undefined) rules.push(rangeRule(base, constraints))
  if ((minLength ?? maxLength) !== undefined) rules.push(lengthRule(name, constraints))
  if (pattern !== undefined) rules.push(patternRule(pattern, message, patterns))
  if (check !== undefined) rules.push(checkRule(base, check, message))
  // A copy has no room to grow, which would take more memory than the rules.
  return new Constrained(base, rules.slice(), constraints)
}

/** The `octal` of the surroundings is a default, which the declaration may overrule. */
export function compileType(name: ValueTypeName, constraints: Constraints, surroundings: Surroundings): ValueType {
  const { octal } = constraints
  const base = TYPE_MAKERS[name](
    constraints,
    octal === undefined ? surroundings : { ...surroundings, octal },
    compileType,
  )
  return constrain(name, base, constraints, surroundings)
}

/** A value as Tk_ConfigureValue prints it. */
export function canonicalText(type: ValueType, value: Json, typed: string): string {
  return type.keepsText ? typed : (type.reprint?.(value, typed) ?? type.print(value) ?? typed)
}
