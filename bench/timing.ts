import { Agent, request } from 'node:http'

export type Ask = (method: string, path: string, body: string | Buffer) => Promise<void>

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** One connection that stays open. `fetch` would add more to a short request than the service takes for it. */
export async function withConnection<T>(url: string, use: (ask: Ask) => Promise<T>): Promise<T> {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  const headers = { 'content-type': 'application/json' }
  const ask: Ask = (method, path, body) =>
    new Promise((resolve, reject) => {
      const sent = request(url + path, { method, agent, headers }, (response) => {
        const { statusCode = 0 } = response
        response
          .resume()
          .on('end', () => (statusCode < 300 ? resolve() : reject(new Error(`${path} answered ${statusCode}`))))
      })
      sent.on('error', reject).end(body)
    })
  try {
    return await use(ask)
  } finally {
    agent.destroy()
  }
}
