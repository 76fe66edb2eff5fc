import { Type } from 'typebox'
import * as schemas from '../schemas/config.ts'
import { ConfigExportAnswer, ConfigExportRequest, GetRequest, InfoAnswer, InfoRequest } from '../schemas/config-info.ts'
import { ValueAnswer } from '../schemas/values.ts'
import { answerRequest } from '../src/config/configure.ts'
import { lookUp } from '../src/config/database-layer.ts'
import { exportConfig } from '../src/config/export.ts'
import { readFile } from '../src/config/files/read.ts'
import { describeOptions, getValue } from '../src/config/info.ts'
import { job } from '../src/core/job.ts'
import { toAnswer } from '../src/words/answer.ts'
import { described, verdictResponse } from './operation.ts'
import type { Verb, WithBytes } from './verb.ts'
import { verb } from './verb.ts'
import { asJsonBytes } from './work/workload.ts'

const tag = 'config'

export const EXAMPLE_SPECS: schemas.Spec[] = [
  { key: '--port', type: 'uint16', default: '80', env: 'APP_PORT' },
  { key: '--timeout', type: 'duration', default: '30s' },
]

interface FileOrder {
  bytes: Uint8Array
  query: schemas.ReadQuery
}

function readAnswer({ bytes, query }: FileOrder): object {
  return toAnswer(readFile(bytes, query))
}

const READ_JOB = job('config/read', (order: FileOrder) => asJsonBytes(readAnswer(order)))

/** In a scope of its own, where a body of any type is the bytes of a file. */
const readVerb: Verb = (app) => {
  app.register(async (scope) => {
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, bytes, done) => done(null, bytes))
    const options = described(
      { id: 'readConfigFile', tag, summary: 'Read the entries of a file', example: 'server:\n  port: 8080\n' },
      {
        querystring: schemas.ReadQuery,
        body: Type.Unsafe({ description: 'The bytes of the file, as they are saved.' }),
        consumes: ['application/octet-stream'],
      },
      verdictResponse(schemas.ReadAnswer),
    )
    scope.post<WithBytes & { Querystring: schemas.ReadQuery }>('/v1/config/read', options, ({ body, query }, reply) => {
      const order = { bytes: body ?? new Uint8Array(), query }
      const size = order.bytes.length
      app.workload.answer(reply, {
        size,
        here: () => readAnswer(order),
        elsewhere: (perform) => perform(READ_JOB, order, size),
      })
    })
  })
}

export const CONFIG_VERBS: readonly Verb[] = [
  verb('config/configure', {
    id: 'configure',
    tag,
    summary: 'Resolve settings from every layer',
    body: schemas.ConfigureRequest,
    answer: schemas.ConfigureAnswer,
    example: {
      specs: EXAMPLE_SPECS,
      env: { APP_PORT: '8080' },
      files: [{ format: 'yaml', name: 'app.yaml', text: 'port: 81\ntimeout: 2m\n' }],
      explain: true,
    },
    run: answerRequest,
  }),
  verb('config/info', {
    id: 'describeSettings',
    tag,
    summary: 'Describe settings and their current text',
    body: InfoRequest,
    answer: InfoAnswer,
    example: { specs: EXAMPLE_SPECS, record: { port: '8080' } },
    run: describeOptions,
  }),
  verb('config/get', {
    id: 'getSetting',
    tag,
    summary: 'Get the value of one setting',
    body: GetRequest,
    answer: ValueAnswer,
    example: { specs: EXAMPLE_SPECS, record: { port: '8080' }, option: '--port' },
    run: getValue,
  }),
  verb('config/export', {
    id: 'exportSettings',
    tag,
    summary: 'Describe settings as a JSON Schema, a dotenv sample or a table',
    body: ConfigExportRequest,
    answer: ConfigExportAnswer,
    example: { specs: EXAMPLE_SPECS, format: 'dotenv' },
    run: exportConfig,
  }),
  verb('config/lookup', {
    id: 'lookUpOption',
    tag,
    summary: 'Look an option up in an option database',
    body: schemas.LookupRequest,
    answer: schemas.LookupAnswer,
    example: {
      database: [{ pattern: '*Button.background', value: 'navy' }],
      widget: { path: 'app.ok', classes: ['App', 'Button'] },
      name: 'background',
      class: 'Background',
    },
    run: lookUp,
  }),
  readVerb,
]
