import { createRequire } from 'node:module'
import { dirname } from 'node:path'

/** By its own name, because this file runs from two depths: as source, and from `dist`. */
const require = createRequire(import.meta.url)
const manifest: { version: string; description: string } = require('argwire/package.json')

export const PACKAGE = {
  version: manifest.version,
  description: manifest.description,
  folder: dirname(require.resolve('argwire/package.json')),
}
