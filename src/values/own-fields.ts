import type { Constraints, ValueTypeName } from '../../schemas/values.ts'
import { badDefinition, Faults } from '../core/refusal.ts'
import { alternatives } from '../messages/lists.ts'

/** The fields of a declaration that only some types have a use for. */
const OWNERS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    choices: ['choice'],
    separator: ['list', 'dict'],
    items: ['list', 'dict'],
    fields: ['object', 'match'],
    of: ['union'],
    binary: ['size'],
    schemes: ['url'],
    unit: ['duration'],
    tense: ['datetime'],
    defaultTime: ['datetime'],
    list: ['lookup'],
    kinds: ['mention'],
    bareId: ['mention'],
  } satisfies { [Name in keyof Constraints]?: (ValueTypeName | string)[] }),
)

/** Refuses the fields that belong to another type, such as `tense` on an `int`. */
export function checkOwnFields(type: string, constraints: Constraints): void {
  let faults: Faults | undefined
  for (const field in constraints) {
    const owners = OWNERS.get(field)
    if (owners === undefined || owners.includes(type) || Reflect.get(constraints, field) === undefined) continue
    const wanted = alternatives(owners.map((owner) => `"${owner}"`))
    faults ??= new Faults()
    faults.add(badDefinition(`/${field}`, `"${field}" needs the type ${wanted}, not "${type}"`))
  }
  faults?.throwIfAny()
}
