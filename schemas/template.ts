import { type Static, Type } from 'typebox'
import { field, mapOf, named, optional, strict } from './build.ts'
import { answer, inputFields, Json, Word } from './common.ts'
import { parsedFields } from './table.ts'

export const templateDefaults = optional(mapOf(Json), "Defaults by the template's keywords.")

export const TemplateRequest = named(
  'TemplateRequest',
  strict('A template and the input to parse, without a program name.', {
    template: field(Word, 'Groups such as `NAME/S,SIZE+99,FORCE`.'),
    ...inputFields,
    defaults: templateDefaults,
  }),
)
export type TemplateRequest = Static<typeof TemplateRequest>

export const TemplateAnswer = named(
  'TemplateAnswer',
  answer('The values of a template.', {
    ...parsedFields,
    array: optional(Type.Array(Json), 'One slot a specifier, in template order, `null` where unset.'),
  }),
)
export type TemplateAnswer = Static<typeof TemplateAnswer>
