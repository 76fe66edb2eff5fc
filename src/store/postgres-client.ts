import pg from 'pg'
import { codeOf, DatabaseFault, type FaultKind } from './database-fault.ts'

export const CONNECT_MILLISECONDS = 5000
const GOODBYE_MILLISECONDS = 500

/** SQLSTATEs that pass by themselves: a lost connection, a rollback, scarce resources, a lock, a shutdown. */
const PASSING = /^(?:08|40|53|55P03|57|25P03)/
const DISK_FULL = '53100'
const BAD_CERTIFICATE = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY/

function kindOf(error: unknown): FaultKind {
  const code = codeOf(error)
  if (!(error instanceof pg.DatabaseError)) return BAD_CERTIFICATE.test(code) ? 'broken' : 'unavailable'
  if (code === DISK_FULL) return 'full'
  return PASSING.test(code) ? 'unavailable' : 'broken'
}

export function faultOf(error: unknown): DatabaseFault {
  return new DatabaseFault(kindOf(error), error)
}

export function isBadCertificate(error: unknown): boolean {
  return BAD_CERTIFICATE.test(codeOf(error))
}

/** A client that can be closed even if the network has forgotten its connection. */
export class Client extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super({ keepAlive: true, connectionTimeoutMillis: CONNECT_MILLISECONDS, ...config })
    // A broken connection fails the query that uses it; unheard, its event would end the process.
    this.on('error', () => undefined)
  }

  override end(): Promise<void>
  override end(callback: (error: Error) => void): void
  override end(callback?: (error: Error) => void): Promise<void> | void {
    setTimeout(() => this.connection.stream.destroy(), GOODBYE_MILLISECONDS).unref()
    return callback === undefined ? super.end() : super.end(callback)
  }
}
