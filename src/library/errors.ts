import type { Fault } from './wire.ts'

/** A catalog, table, template or config that cannot be used. */
export class DefinitionError extends Error {
  override readonly name: string = 'DefinitionError'
  /** Each fault, with a JSON pointer into the definition. There are at most 100. */
  readonly errors: Fault[]

  constructor(message: string, errors: Fault[]) {
    super(message)
    this.errors = errors
  }
}

// The build shortens names, and Node shows an error under that of its class.
Object.defineProperty(DefinitionError, 'name', { value: 'DefinitionError' })
