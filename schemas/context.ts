import { type Static, Type } from 'typebox'
import { field, mapOf, named, optional, strict } from './build.ts'
import { Json, Names, Text, Word, Words } from './common.ts'

const namedItem = strict('An item that has several names, or a value of its own.', {
  names: field(Names, 'What people may call it.'),
  value: field(Json, 'What a `lookup` gives for it.'),
})

const ListItem = Type.Unsafe<string | Static<typeof namedItem>>({ ...namedItem, type: ['string', 'object'] })

export const CallContext = named(
  'Context',
  strict('What the caller knows about this call.', {
    now: optional(Word, "An RFC 3339 instant. The default is the service's clock."),
    timeZone: optional(Word, 'An IANA zone, such as `Europe/Berlin`. The default is UTC.'),
    locale: optional(Word, 'A BCP 47 tag, for `display`, help, and words of time.'),
    grants: optional(Words, 'What the person holds, for `needs`.'),
    lists: optional(mapOf(Type.Array(ListItem)), 'Named lists for `lookup`.'),
    env: optional(mapOf(Text), 'Variables for entries and operands with `env`.'),
  }),
)
export type CallContext = Static<typeof CallContext>

export const contextField = { context: optional(CallContext, 'What the caller knows about this call.') }
