import type { JSONPath } from 'jsonc-parser'
import type { Json } from '../schemas/common.ts'

export interface Schema {
  $ref?: string
  type?: string | string[]
  description?: string
  enum?: Json[]
  properties?: Record<string, Schema>
  additionalProperties?: Schema | boolean
  required?: string[]
  items?: Schema
}

/** The schemas of the service's OpenAPI document, so that the editor offers what this very service accepts. */
export class Schemas {
  constructor(private readonly named: Record<string, Schema>) {}

  resolved(schema: Schema): Schema {
    const name = schema.$ref?.split('/').at(-1)
    return name === undefined ? schema : { ...this.named[name], ...schema }
  }

  at(root: string, path: JSONPath): Schema | undefined {
    let schema = this.named[root]
    for (const step of path) {
      const { items, properties = {}, additionalProperties } = schema ?? {}
      const field = Object.hasOwn(properties, step) ? properties[step] : additionalProperties
      const next = typeof step === 'number' ? items : field
      schema = typeof next === 'object' ? this.resolved(next) : undefined
    }
    return schema
  }
}

let loading: Promise<Schemas> | undefined

/** The document is large, so it is fetched on first use; after a failure the next use tries again. */
export function loadSchemas(): Promise<Schemas> {
  loading ??= fetch('openapi.json')
    .then(async (response) => new Schemas((await response.json()).components.schemas))
    .catch(() => {
      loading = undefined
      return new Schemas({})
    })
  return loading
}
