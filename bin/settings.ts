import { availableParallelism, homedir } from 'node:os'
import { join } from 'node:path'
import type { AppOptions } from '../routes/options.ts'
import { PACKAGE } from '../routes/package-info.ts'
import type { Spec } from '../schemas/config.ts'
import type { TableEntry } from '../schemas/table.ts'
import { configure } from '../src/config/configure.ts'
import type { Texts } from '../src/config/file-layer.ts'
import { Failure, fixedFailure, type Outcome } from '../src/messages/failure.ts'
import { parseArgv } from '../src/table/parse.ts'

export interface Settings extends Omit<AppOptions, 'store' | 'logger' | 'isLoopback' | 'draining' | 'workers'> {
  host: string
  port: number
  databaseUrl: string
  logLevel: string
  drainSeconds: number
  /** Undefined leaves it to the size of the heap. */
  cacheBytes: number | undefined
  workerThreads: number
  queueLength: number
}

const MOST_DEFAULT_WORKERS = 4
const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent']

function listOf(item: string, message: string): Pick<Spec, 'type' | 'pattern' | 'message'> {
  return { type: 'string', pattern: `^[ ,]*${item}(?: *,[ ,]*${item})*[ ,]*$`, message }
}

const TOKENS = {
  ...listOf('[!-+\\--~]+', 'expected tokens of printable ASCII, with commas between them'),
  secret: true,
}
const ORIGINS = listOf(
  '(?:\\*|[a-z-]+://[^ ,/]+)',
  'expected origins such as https://example.org, with commas between them',
)

const SPECS: (Spec & { key: string })[] = [
  { key: '--host', env: 'HOST', type: 'string', minLength: 1, default: '127.0.0.1', help: 'The address to listen on' },
  { key: '--port', env: 'PORT', type: 'uint16', default: '3000', help: 'The port; 0 picks a free one' },
  {
    key: '--database-url',
    env: 'DATABASE_URL',
    type: 'string',
    secret: true,
    pattern: '^(?:sqlite:.|postgres(?:ql)?://)',
    message: 'expected sqlite:FILE or postgres://…',
    help: 'sqlite:FILE or postgres://…; by default a file in your data folder',
  },
  { key: '--tokens', env: 'ARGWIRE_TOKENS', ...TOKENS, help: 'Bearer tokens that may parse, read, and change records' },
  { key: '--admin-tokens', env: 'ARGWIRE_ADMIN_TOKENS', ...TOKENS, help: 'Tokens that may also change definitions' },
  {
    key: '--log-level',
    env: 'LOG_LEVEL',
    type: 'choice',
    choices: LOG_LEVELS,
    nocase: true,
    default: 'info',
    help: 'How much to log',
  },
  { key: '--log-requests', env: 'ARGWIRE_LOG_REQUESTS', type: 'boolean', help: 'Log a line for each request' },
  { key: '--cors-origins', env: 'ARGWIRE_CORS_ORIGINS', ...ORIGINS, help: 'Origins whose pages may call the service' },
  {
    key: '--rate-limit',
    env: 'ARGWIRE_RATE_LIMIT',
    type: 'uint32',
    help: 'Requests a minute for each token or address',
  },
  { key: '--max-delay', env: 'ARGWIRE_MAX_DELAY', type: 'duration', help: 'Answer 503 while the event loop lags more' },
  {
    key: '--max-staleness',
    env: 'ARGWIRE_MAX_STALENESS',
    type: 'duration',
    min: '1s',
    help: 'Refuse stored catalogs and keys once the database is out of reach this long',
  },
  {
    key: '--request-timeout',
    env: 'ARGWIRE_REQUEST_TIMEOUT',
    type: 'duration',
    min: '100ms',
    max: '1h',
    default: '30s',
    help: 'How long a request may take to arrive',
  },
  {
    key: '--cache-size',
    env: 'ARGWIRE_CACHE_SIZE',
    type: 'size',
    min: '1MB',
    help: 'Memory for stored definitions; by default what the heap can spare',
  },
  {
    key: '--workers',
    env: 'ARGWIRE_WORKERS',
    type: 'uint8',
    help: 'Threads for costly requests; by default one fewer than the cores, from 1 to 4',
  },
  {
    key: '--queue-length',
    env: 'ARGWIRE_QUEUE_LENGTH',
    type: 'uint16',
    default: '512',
    help: 'How many costly requests may wait for a thread',
  },
  {
    key: '--drain-time',
    env: 'ARGWIRE_DRAIN_TIME',
    type: 'duration',
    max: '1h',
    default: '250ms',
    help: 'How long to go on serving after SIGTERM',
  },
]

/** The table only finds each flag's text. The specs convert it, so that a flag and a variable are read alike. */
const TABLE: TableEntry[] = [
  ...SPECS.map(
    ({ key, type, env, help, default: fallback }): TableEntry => ({
      key,
      type: type === 'boolean' ? 'flag' : 'string',
      help: `${help} [${env}${fallback === undefined ? '' : `=${fallback}`}]`,
    }),
  ),
  { key: '--version', type: 'version', value: PACKAGE.version, help: 'Show the version' },
  { key: '--help', aliases: ['-h'], type: 'help', help: 'Show this help' },
]

const HELP_NOTE = 'In brackets: the variable and its default. Lists have commas, and times a unit, as in 30s.'

function defaultDatabase(env: Texts): string {
  const byPlatform = {
    win32: env.LOCALAPPDATA,
    darwin: join(homedir(), 'Library', 'Application Support'),
  }
  const own = process.platform === 'win32' || process.platform === 'darwin' ? byPlatform[process.platform] : undefined
  return `sqlite:${join(env.XDG_DATA_HOME || own || join(homedir(), '.local', 'share'), 'argwire', 'argwire.db')}`
}

function readFlags(argv: string[]): Outcome<Texts> {
  const parsed = parseArgv({ table: TABLE, argv, dialect: 'gnu', flags: { dontSkipFirstArg: true } })
  const { error, values = {}, specified = [], leftovers = [] } = parsed
  if (error?.code === 'help')
    return fixedFailure(
      'help',
      `Usage: argwire [options]\n\n${PACKAGE.description}.\n\n${error.message}\n\n${HELP_NOTE}`,
    )
  if (error !== undefined) {
    const [meant] = error.suggestions ?? []
    const code = error.code === 'version' ? 'version' : 'invalid-value'
    return fixedFailure(code, meant === undefined ? error.message : `${error.message}; did you mean ${meant}?`)
  }
  // The word is not shown, because it may be a token that lost its comma.
  if (leftovers.length > 0) return fixedFailure('invalid-value', 'every argument must be an option; see --help')
  return Object.fromEntries(specified.map((name) => [name, String(values[name])]))
}

/** A flag wins over its variable. Help and the version are failures with those codes. */
export function readSettings(argv: string[], env: Texts): Outcome<Settings> {
  const record = readFlags(argv)
  if (record instanceof Failure) return record
  const resolved = configure({ specs: SPECS, record, env })
  if (resolved instanceof Failure) {
    const { source, name } = resolved.facts
    return fixedFailure(resolved.code, `${source?.variable ?? `--${name}`}: ${resolved.message}`)
  }
  const number = (name: string): number => Number(resolved.values[name] ?? 0)
  const text = (name: string): string => resolved.record[name] ?? ''
  const list = (name: string): string[] => text(name).match(/[^ ,]+/g) ?? []
  return {
    host: text('host'),
    port: number('port'),
    databaseUrl: text('database-url') || defaultDatabase(env),
    tokens: list('tokens'),
    adminTokens: list('admin-tokens'),
    logLevel: text('log-level'),
    logRequests: resolved.values['log-requests'] === true,
    corsOrigins: list('cors-origins'),
    rateLimit: number('rate-limit'),
    maxDelaySeconds: number('max-delay'),
    maxStalenessSeconds: number('max-staleness'),
    requestTimeoutSeconds: number('request-timeout'),
    drainSeconds: number('drain-time'),
    cacheBytes: number('cache-size') || undefined,
    workerThreads: Number(
      resolved.values.workers ?? Math.min(Math.max(availableParallelism() - 1, 1), MOST_DEFAULT_WORKERS),
    ),
    queueLength: number('queue-length'),
  }
}
