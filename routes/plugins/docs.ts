import swagger from '@fastify/swagger'
import swaggerUi from '@fastify/swagger-ui'
import type { FastifyInstance } from 'fastify'
import { namedSchemas } from '../../schemas/build.ts'
import { PACKAGE } from '../package-info.ts'

const TAGS = {
  grammars: 'Argument tables and templates.',
  commands: "A bot's or a program's commands, with the catalog in each request.",
  config: 'Settings from arguments, variables, files, an option database and defaults.',
  values: 'Single values and expressions.',
  words: 'Lines, words and keywords.',
  text: "Tcl's routines for text and bytes.",
  catalogs: 'Stored catalogs and their commands.',
  configs: 'Stored configs and their records.',
  service: 'Probes and metrics.',
}

const DESCRIPTION = `${PACKAGE.description}.

An answer to input has \`ok\`. If it is false, \`error\` says what the person typed wrong. A status of 400 or more has an RFC 9457 problem, which speaks to the programmer.`

interface Part {
  operationId?: string
  requestBody?: { content: Record<string, object> }
}

/** The plugin drops whatever stands beside a `$ref`, so descriptions and examples are put back after it has run. */
function restorer(examples: ReadonlyMap<string | undefined, unknown>): (key: string, part: Part | null) => unknown {
  const schemas = Object.fromEntries(namedSchemas.map(({ $id, ...schema }) => [$id, schema]))
  return (key, part) => {
    if (key === 'components') return { ...part, schemas }
    if (key === '$ref') return String(part).replace(/^(?!#)/, '#/components/schemas/')
    if (part?.requestBody === undefined) return part
    const example = examples.get(part.operationId)
    const content = Object.entries(part.requestBody.content).map(([type, media]) => [type, { ...media, example }])
    return { ...part, requestBody: { ...part.requestBody, content: Object.fromEntries(content) } }
  }
}

export async function useDocs(app: FastifyInstance): Promise<void> {
  const examples = new Map<string | undefined, unknown>()
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'argwire',
        version: PACKAGE.version,
        description: DESCRIPTION,
        license: { name: 'MIT', identifier: 'MIT' },
      },
      servers: [{ url: '/', description: 'This service.' }],
      tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
      components: {
        securitySchemes: {
          bearer: { type: 'http', scheme: 'bearer', description: 'Needed once the service has any token.' },
        },
      },
      security: [{ bearer: [] }, {}],
    },
    refResolver: {
      buildLocalReference: ({ $id }, _base, _fragment, place) => (typeof $id === 'string' ? $id : `def-${place}`),
    },
    transform({ schema, url, route }) {
      examples.set(schema?.operationId, route.config?.example)
      return { url, schema }
    },
    transformObject: (made) =>
      JSON.parse(JSON.stringify('openapiObject' in made && made.openapiObject, restorer(examples))),
  })
  await app.register(swaggerUi, { routePrefix: '/docs', theme: { title: 'argwire API' } })
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
}
