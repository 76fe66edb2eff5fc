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
  keys: 'Keys, each with a role and a scope.',
  service: 'Probes and metrics.',
}

const DESCRIPTION = `${PACKAGE.description}. Try a grammar in the [playground](/).

An answer to input has \`ok\`. If it is false, \`error\` says what the person typed wrong. A status of 400 or more has an RFC 9457 problem, which speaks to the programmer.`

/** In place of Fastify's logo and icon. */
const BADGE =
  '<rect width="32" height="32" rx="8" fill="#0b7a6e"/><path d="M8 10l6 6-6 6M16 21h8" fill="none" stroke="#fff" stroke-width="2.6"/>'
const NAME = '<text x="42" y="23" fill="#fff" font-family="sans-serif" font-size="22" font-weight="bold">argwire</text>'

function picture(width: number, shapes: string): { type: string; content: string } {
  const content = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} 32">${shapes}</svg>`
  return { type: 'image/svg+xml', content }
}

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
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    logo: { ...picture(150, BADGE + NAME), href: '/' },
    theme: {
      title: 'argwire API',
      favicon: [{ filename: 'icon.svg', rel: 'icon', sizes: 'any', ...picture(32, BADGE) }],
    },
  })
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger())
}
