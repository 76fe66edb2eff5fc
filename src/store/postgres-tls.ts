import { DatabaseFault } from './database-fault.ts'
import { Client, faultOf, isBadCertificate } from './postgres-client.ts'

const NO_TLS = 'The server does not support SSL connections'
const ON_THIS_MACHINE = /^(?:\/|localhost$|127(?:\.\d+){3}$|::1$)/
/** Other parameters that decide on TLS, and so beat the variable. */
const TLS_PARAMETERS = ['ssl', 'sslcert', 'sslkey', 'sslrootcert']

/** The last of a parameter counts. */
function withMode(url: string, mode: string): string {
  return url.replace(/^[^#]*/, (address) => `${address}${address.includes('?') ? '&' : '?'}sslmode=${mode}`)
}

async function connectOnce(client: Client): Promise<void> {
  try {
    await client.connect()
  } finally {
    await client.end()
  }
}

/**
 * The address with its `sslmode` settled, once for all connections. node-postgres checks the certificate in every
 * mode, where libpq does not, and its next major version will stop. Addresses that rely on the check keep it.
 */
export async function withSettledTls(url: string): Promise<string> {
  const parameters = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1])
  const inherited = TLS_PARAMETERS.some((name) => parameters.has(name)) ? undefined : process.env.PGSSLMODE
  const mode = parameters.getAll('sslmode').at(-1) ?? (inherited === 'allow' ? undefined : inherited) ?? ''
  const isLibpq = parameters.get('uselibpqcompat') === 'true'
  const isOptional = mode === 'allow' || mode === 'prefer'
  const settled =
    !isLibpq && (isOptional || mode === 'require' || mode === 'verify-ca') ? withMode(url, 'verify-full') : url
  const client = new Client({ connectionString: settled })
  try {
    await connectOnce(client)
    return settled
  } catch (error) {
    const fault = faultOf(error)
    if (isBadCertificate(error)) {
      const advice = 'name its authority with sslrootcert=FILE, or encrypt without the check with sslmode=no-verify'
      throw new DatabaseFault('broken', `its certificate fails the check (${fault.message}); ${advice}`)
    }
    if (fault.message !== NO_TLS) throw fault
    // Whoever stands between two machines could claim that the server has no TLS.
    if (isOptional && (isLibpq || ON_THIS_MACHINE.test(client.host))) return withMode(url, 'disable')
    throw new DatabaseFault('broken', 'it offers no TLS; to connect without it, use sslmode=disable')
  }
}
