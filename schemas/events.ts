import { type Static, Type } from 'typebox'
import { field, named, oneOf, open, optional } from './build.ts'
import { Prefixes } from './catalog.ts'
import { callFields, dispatchedFields, innerField, verbRequests } from './commands.ts'
import { answer, Count, Json, Text } from './common.ts'
import { contextField } from './context.ts'
import { reportFields } from './table.ts'

const PlatformName = named(
  'Platform',
  field(oneOf(['discord', 'slack', 'telegram', 'github', 'matrix', 'irc']), 'A platform whose events can be read.'),
)
export type PlatformName = Static<typeof PlatformName>

export const EventRequests = verbRequests('Event', "A platform's event.", {
  platform: field(PlatformName, 'Where it comes from.'),
  event: field(Json, 'The event exactly as it arrived: an object, or for IRC one line as a string.'),
  prefixes: optional(Prefixes, "Replaces the catalog's prefixes."),
  namespace: callFields.namespace,
  ...contextField,
  ...reportFields,
})
export type EventRequest = Static<typeof EventRequests.stored>

const Actor = named(
  'Actor',
  open('The person who caused an event.', {
    id: field(Text, "The platform's id for them."),
    name: field(Text, 'Their user name, or else the nearest that the event has. Never grant anything by it.'),
  }),
)
export type Actor = Static<typeof Actor>

const EventResult = named(
  'EventResult',
  answer('The dispatch answer for one command of an event.', {
    ...dispatchedFields,
    ...innerField,
    line: optional(Count, 'In a comment on GitHub: the line that it starts on, from 1.'),
  }),
)
export type EventResult = Static<typeof EventResult>

export const EventAnswer = named(
  'EventAnswer',
  answer('What an event asks for, and what to say to it.', {
    results: optional(
      Type.Array(EventResult),
      'Its commands, good or bad. None for talk, bots, edits and other events.',
    ),
    actor: optional(Actor, 'Who caused it, if a person did.'),
    reply: optional(Json, "What to send back, in the platform's own shape, if there is something to say."),
  }),
)
export type EventAnswer = Static<typeof EventAnswer>
