import type { CallContext } from '../../schemas/context.ts'
import { badDefinition } from '../core/refusal.ts'
import { Context } from '../values/context.ts'
import { Cursor } from '../values/cursor.ts'

const NO_CONTEXT = new Context()

export function settingContext(fields: CallContext | undefined): Context {
  if (fields?.env !== undefined)
    throw badDefinition('/context/env', 'the variables of a config go in "env", beside "context"')
  return fields === undefined ? NO_CONTEXT : new Context(fields)
}

/** Where a setting's text is read. There is no context for a default, nor for what is stored. */
export function settingCursor(context: Context | undefined): Cursor {
  const cursor = new Cursor(context ?? NO_CONTEXT)
  cursor.origin = context === undefined ? 'kept' : 'setting'
  return cursor
}
