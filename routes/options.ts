import type { Logger } from 'pino'
import type { Store } from '../src/store/store.ts'
import type { PoolSettings } from './work/pool.ts'

export interface AppOptions {
  store: Store
  logger: Logger
  /** Whether only this machine can reach the service. */
  isLoopback: boolean
  tokens?: readonly string[]
  adminTokens?: readonly string[]
  corsOrigins?: readonly string[]
  /** Requests a minute for each token, or for each address without one. */
  rateLimit?: number
  /** Load is shed while the event loop lags more than this. */
  maxDelaySeconds?: number
  /** Nothing stored is trusted once the database has not been heard from for this long. */
  maxStalenessSeconds?: number
  requestTimeoutSeconds?: number
  /** Without them, costly requests are answered on the main thread too. */
  workers?: PoolSettings
  logRequests?: boolean
  /** Once it aborts, the service is not ready and asks clients to close their connections. */
  draining?: AbortSignal
}
