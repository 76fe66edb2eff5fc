import type { FastifyReply, FastifyRequest } from 'fastify'
import type { TSchema } from 'typebox'
import { type Asker, expectRevision, type Precondition, type Versioned } from '../src/store/access.ts'
import { jsonResponse } from './operation.ts'
import { isSet, readSwitch } from './switches.ts'

const ETAG_HEADER = { ETag: { type: 'string', description: 'The version, for `If-Match` and `If-None-Match`.' } }

export function taggedResponse(description: string, schema: TSchema): object {
  return { ...jsonResponse(description, schema), headers: ETAG_HEADER }
}

export function readResponses(description: string, schema: TSchema): Record<number, object> {
  return { 200: taggedResponse(description, schema), 304: { description: 'It has not changed.', type: 'null' } }
}

export const DELETED = { 204: { description: 'It was deleted.', type: 'null' } }

function lists(header: string, revision: string | undefined, acceptsWeak: boolean): boolean {
  const wanted = ['*', `"${revision}"`, ...(acceptsWeak ? [`W/"${revision}"`] : [])]
  return revision !== undefined && header.split(',').some((tag) => wanted.includes(tag.trim()))
}

function ifMatch({ headers }: FastifyRequest): Precondition {
  return (revision) => headers['if-match'] === undefined || lists(headers['if-match'], revision, false)
}

function ifNoneMatch({ headers }: FastifyRequest): Precondition {
  return (revision) => headers['if-none-match'] === undefined || !lists(headers['if-none-match'], revision, true)
}

function preconditionOf(request: FastifyRequest): Precondition {
  return (revision) => ifMatch(request)(revision) && ifNoneMatch(request)(revision)
}

export function askerOf(request: FastifyRequest): Asker {
  const perform = request.server.workload.performFor(request)
  return {
    name: request.key?.name ?? 'anonymous',
    precondition: preconditionOf(request),
    isDryRun: readSwitch(request, 'dryRun'),
    perform,
  }
}

/** A string is JSON text already. */
export function sendTagged(
  reply: FastifyReply,
  { value, revision }: Versioned<object | string>,
  isNew = false,
): FastifyReply {
  // A dry run makes no version that a later request could name.
  if (!reply.routeOptions.config.isWrite || !isSet(reply.request, 'dryRun')) reply.header('etag', `"${revision}"`)
  return reply
    .code(isNew ? 201 : 200)
    .type('application/json; charset=utf-8')
    .send(value)
}

export function sendIfChanged(reply: FastifyReply, stored: Versioned<object | string>): FastifyReply {
  expectRevision(ifMatch(reply.request), stored.revision)
  if (ifNoneMatch(reply.request)(stored.revision)) return sendTagged(reply, stored)
  return reply.code(304).header('etag', `"${stored.revision}"`).send()
}
