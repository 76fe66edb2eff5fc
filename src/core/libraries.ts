import { createRequire } from 'node:module'
import type { Libraries } from './libraries.browser.ts'

const load = createRequire(import.meta.url)
const loaded: Partial<Libraries> = {}

/**
 * A heavy library, loaded at its first use. Engines are synchronous, so they cannot wait for `import()`.
 * This is the one file of the engines that knows Node: a build for browsers takes `libraries.browser.ts` instead.
 */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  const module: Libraries[Name] = loaded[name] ?? load(name)
  loaded[name] = module
  return module
}

export const MAY_COMPILE_CODE = true
