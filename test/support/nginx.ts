import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { callAt, eventually, freePort, launch, scratchFolder } from './processes.ts'

const NGINX = process.env.NGINX ?? '/usr/sbin/nginx'

/** Debian 12's nginx is too old to look a name up again; `NGINX` may name a later one. */
export function nginxResolves() {
  const version = /\d+\.\d+\.\d+/.exec(execFileSync('sh', ['-c', '"$0" -v 2>&1', NGINX], { encoding: 'utf8' }))[0]
  return version.localeCompare('1.27.3', 'en', { numeric: true }) >= 0
}

export const serversAt = (urls: string[]) => urls.map((url) => `server ${new URL(url).host};`).join(' ')

/** nginx with the configuration that we ship, but for where it finds the replicas. */
export async function startProxy(upstreams: string | ((shipped: string) => string)) {
  const [folder, port] = [scratchFolder(), await freePort()]
  chmodSync(folder, 0o755)
  const shipped = readFileSync('deploy/nginx.conf', 'utf8')
  const [where] = /resolver .*\n.*server .*/.exec(shipped)
  const site = shipped
    .replace(where, typeof upstreams === 'string' ? upstreams : upstreams(where))
    .replace('listen 8080', `listen 127.0.0.1:${port}`)
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`)
  const main = `user nobody nogroup; daemon off; pid pid; events {} http { access_log off; ${scratch.join(' ')}\n${site} }`
  writeFileSync(join(folder, 'nginx.conf'), main)
  const nginx = launch([NGINX, '-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
  const call = callAt(`http://127.0.0.1:${port}`)
  await eventually(() => call('GET', '/healthz').catch(() => Promise.reject(new Error(nginx.output()))))
  return call
}
