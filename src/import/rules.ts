import type { Rule } from '../../schemas/catalog.ts'
import { LIMITS } from '../core/limits.ts'
import { PRICES } from '../core/prices.ts'
import { CHANGES } from '../messages/import.ts'
import { type Condition, type Draft, type DraftRule, pay } from './draft.ts'
import type { Named, Scope } from './scope.ts'
import { fitted } from './sound.ts'

const JOINERS = { all: ' && ', any: ' || ', atMostOne: ' + ' }

/** Text as an operand of an expression. */
export function literal(text: string): string {
  return `"${text.replace(/["$[\]\\]/g, '\\$&')}"`
}

/** Whether a value that no word gave can only have come from the environment. */
function showsVariable({ name, declaration }: Named): boolean {
  return declaration.env !== undefined && declaration.default === undefined && !name.includes('}')
}

/** Writes conditions as expressions, and notes the first name that it cannot reach. */
class Writer {
  lost: string | undefined

  constructor(private readonly scope: Scope) {}

  write(condition: Condition): string {
    pay(PRICES.import.part)
    if (typeof condition === 'string') return this.about(condition, (named) => this.given(named))
    if ('valued' in condition) {
      return this.about(condition.valued, (named) =>
        named.declaration.default === undefined ? this.given(named) : '1',
      )
    }
    if ('supplied' in condition) return this.about(condition.supplied, (named) => this.supplied(named))
    if ('not' in condition) return `!(${this.write(condition.not)})`
    if ('subject' in condition) return this.about(condition.subject, (named) => this.equals(named, condition.equals))
    const joined = condition.parts.map((part) => this.write(part)).join(JOINERS[condition.join])
    return condition.join === 'atMostOne' ? `(${joined} <= 1)` : `(${joined || Number(condition.join === 'all')})`
  }

  private about(selector: string, write: (named: Named) => string | undefined): string {
    const named = this.scope.find(selector)
    const text = named && write(named)
    if (text === undefined) this.lost ??= selector
    return text ?? ''
  }

  private given(named: Named): string {
    const typed = `given(${literal(named.name)})`
    return named.declaration.type === 'flag' && showsVariable(named) ? `(${typed} || \${${named.name}})` : typed
  }

  private supplied(named: Named): string {
    const isValue = showsVariable(named) && !['flag', 'counter'].includes(named.declaration.type)
    return isValue ? `(\${${named.name}} eq \${${named.name}})` : this.given(named)
  }

  private equals(named: Named, value: string): string | undefined {
    const { name, declaration } = named
    if (name.includes('}')) return undefined
    const variable = `\${${name}}`
    const isSeveral = declaration.multiple || declaration.type === 'genfunc'
    const isFlag = declaration.type === 'flag'
    const test = isFlag
      ? `${value === 'false' ? '!' : ''}${variable}`
      : `${literal(value)} ${isSeveral ? 'in' : 'eq'} ${variable}`
    return `(${this.supplied(named)} && ${test})`
  }
}

function ruleFor({ owner, when, holds, message }: DraftRule, draft: Draft, scope: Scope): Rule[] {
  const writer = new Writer(scope)
  const check = writer.write(when === undefined ? holds : { join: 'any', parts: [{ not: when }, holds] })
  if (writer.lost !== undefined) draft.changes.tell(CHANGES.unknownRelation(owner, writer.lost))
  else if (check.length > LIMITS.renderedCharacters) draft.changes.leaveOut('rules', owner)
  else return [{ check, message: fitted(message, owner, draft.changes) }]
  return []
}

export function settleRules(draft: Draft, scope: Scope): Rule[] {
  return draft.rules.flatMap((rule) => ruleFor(rule, draft, scope))
}
