import { join } from 'node:path'
import fastifyStatic from '@fastify/static'
import type { FastifyInstance } from 'fastify'
import { PACKAGE } from './package-info.ts'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

export async function playgroundRoutes(scope: FastifyInstance): Promise<void> {
  scope.addHook('onSend', (_request, reply, _payload, done) => {
    reply.headers({ 'content-security-policy': POLICY, 'x-content-type-options': 'nosniff' })
    done()
  })
  await scope.register(fastifyStatic, { root: join(PACKAGE.folder, 'dist', 'web'), wildcard: false })
}
