/** Only an `unavailable` database may answer if it is asked again. */
export type FaultKind = 'unavailable' | 'full' | 'broken'

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : ''
}

/** The message is the driver's: it is for the log, and not for a caller. */
export class DatabaseFault extends Error {
  readonly code: string

  constructor(
    readonly kind: FaultKind,
    cause: unknown,
  ) {
    super((cause instanceof Error && cause.message) || codeOf(cause) || String(cause), { cause })
    this.code = codeOf(cause)
  }
}
