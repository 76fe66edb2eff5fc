import { CHANGES } from '../messages/import.ts'

/** What was changed or left out of one command. A field that many of its parts lose is told once. */
export class Changes {
  private told: Set<string> | undefined
  private ownersByField: Map<string, string[]> | undefined

  tell(message: string): void {
    this.told ??= new Set()
    this.told.add(message)
  }

  /** Without an owner, the field is the command's own. */
  leaveOut(field: string, owner?: string): void {
    if (owner === undefined) {
      this.tell(CHANGES.fieldLeftOut(field, []))
      return
    }
    this.ownersByField ??= new Map()
    const owners = this.ownersByField.get(field) ?? []
    owners.push(owner)
    this.ownersByField.set(field, owners)
  }

  messages(): string[] {
    const fields = Array.from(this.ownersByField ?? [], ([field, owners]) => CHANGES.fieldLeftOut(field, owners))
    return [...(this.told ?? []), ...fields]
  }
}

/** The fields of a format that say how a thing is shown. They are told once for a whole grammar. */
export class Looks {
  private readonly known: ReadonlySet<string>
  private readonly seen = new Set<string>()

  constructor(fields: string) {
    this.known = new Set(fields.split(/\s+/))
  }

  /** Accounts for the fields that a reader has not taken. */
  leaveOut(fields: Iterable<string>, changes: Changes, owner?: string): void {
    for (const field of fields) {
      if (this.known.has(field)) this.seen.add(field)
      else changes.leaveOut(field, owner)
    }
  }

  messages(): string[] {
    return this.seen.size === 0 ? [] : [CHANGES.looksLeftOut([...this.seen])]
  }
}
