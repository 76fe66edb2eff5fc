#!/usr/bin/env node
import { Failure } from '../src/messages/failure.ts'
import { readSettings } from './settings.ts'

const BAD_USAGE = 2

function stop(message: string, status: number): never {
  console.error(`argwire: ${message.replace(/\s*\n\s*/g, ' ')}`)
  process.exit(status)
}

const env = Object.fromEntries(Object.entries(process.env).map(([name, text]) => [name, text ?? '']))
const settings = readSettings(process.argv.slice(2), env)
if (!(settings instanceof Failure)) {
  const { serve } = await import('./serve.ts')
  await serve(settings).catch((error: unknown) => stop(error instanceof Error ? error.message : String(error), 1))
} else if (settings.code === 'help' || settings.code === 'version') console.log(settings.message)
else stop(settings.message, BAD_USAGE)
