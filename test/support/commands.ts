import { compileCatalog } from '../../src/commands/compile.ts'
import { complete } from '../../src/commands/complete.ts'
import { dispatch } from '../../src/commands/dispatch.ts'
import { exportCatalog } from '../../src/commands/export/export.ts'
import { help } from '../../src/commands/help.ts'
import { invoke } from '../../src/commands/invoke.ts'
import { render } from '../../src/script/render.ts'
import { answering } from './answers.ts'

/** The verbs of one catalog, which is compiled once. */
export function verbsOf(definition, compile = compileCatalog) {
  const catalog = compile(definition)
  const verbs = Object.entries({ dispatch, complete, help, render, invoke, exportCatalog })
  return Object.fromEntries(verbs.map(([name, verb]) => [name, answering((request) => verb(catalog, request))]))
}
