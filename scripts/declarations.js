import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import ts from 'typescript'

/** The files whose types a user sees, beside `library/wire.ts`, which is written from the schemas. */
const PUBLIC = [
  'index',
  'library/errors',
  'library/is-command',
  'library/types',
  'library/grammar-types',
  'library/value-types',
]
const JSON_TYPE = 'export type Json = null | boolean | number | string | Json[] | { [name: string]: Json }\n'

function commentOf({ description }, indent) {
  return description === undefined ? '' : `${indent}/** ${description.replaceAll('*/', '*\\/')} */\n`
}

function objectType({ properties, required = [], additionalProperties = {} }, indent) {
  if (properties === undefined) return `{ [name: string]: ${typeOf(additionalProperties, indent)} }`
  const inner = `${indent}  `
  const fields = Object.entries(properties).map(([name, field]) => {
    const mark = required.includes(name) ? '' : '?'
    return `${commentOf(field, inner)}${inner}${JSON.stringify(name)}${mark}: ${typeOf(field, inner)}\n`
  })
  return `{\n${fields.join('')}${indent}}`
}

function typeOf(schema, indent = '') {
  if (schema.$ref !== undefined) return schema.$ref
  if (schema.enum !== undefined) return schema.enum.map((word) => JSON.stringify(word)).join(' | ')
  if (schema.anyOf !== undefined) return schema.anyOf.map((each) => typeOf(each, indent)).join(' | ')
  if (schema.type === undefined) return 'Json'
  const ofKind = (kind) => {
    if (kind === 'object') return objectType(schema, indent)
    if (kind === 'array') return `Array<${typeOf(schema.items ?? {}, indent)}>`
    return kind === 'integer' ? 'number' : kind
  }
  return [schema.type].flat().map(ofKind).join(' | ')
}

function wireTypes({ library, namedSchemas }) {
  const all = [...namedSchemas.map((schema) => [schema.$id, schema]), ...Object.entries(library.SCHEMAS)]
  return (
    JSON_TYPE +
    all.map(([name, schema]) => `${commentOf(schema, '')}export type ${name} = ${typeOf(schema)}\n`).join('')
  )
}

/** Writes declarations that import nothing but each other. */
export function writeDeclarations(schemas, folder) {
  mkdirSync(`${folder}/library`, { recursive: true })
  writeFileSync(`${folder}/library/wire.d.ts`, wireTypes(schemas))
  for (const name of PUBLIC) {
    const fileName = `src/${name}.ts`
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName })
    if (diagnostics.length > 0)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`)
    writeFileSync(`${folder}/${name}.d.ts`, outputText.replaceAll(/(from '[^']+)\.ts'/g, "$1.js'"))
  }
}
