import type { Source } from '../../schemas/common.ts'
import type { ConfigFile } from '../../schemas/config.ts'
import { badDefinition, checkItems, malformed } from '../core/refusal.ts'
import { UNEXPANDED } from '../messages/config-warnings.ts'
import { Failure } from '../messages/failure.ts'
import { type Candidate, Layer } from './candidate.ts'
import { Environment, type Texts } from './environment.ts'
import { DocumentReader, type Surroundings } from './file-document.ts'
import type { Uses } from './file-uses.ts'
import { Expander, type ExpansionFault, referringPairs } from './files/expand.ts'
import { FORMATS, type Format, formatOfName } from './files/formats.ts'
import { type Content, contentOf, type FileReader, placed } from './files/read.ts'
import { selected } from './files/select.ts'
import { FileFault, type FileNode } from './files/tree.ts'
import { Secrecy, type Stranger } from './secrecy.ts'
import type { Specs } from './setting.ts'
import type { Warnings } from './warnings.ts'

export type { Texts }

export interface Files {
  layer: Layer
  failures: Failure[]
  /** The variables of secrets, and those that were expanded into one. */
  secretVariables: ReadonlySet<string>
  /** The variables that an expansion asked for. */
  usedVariables: ReadonlySet<string>
}

export function formatOf({ format: given, name = '', select }: ConfigFile): Format {
  const format = given === undefined ? formatOfName(name) : FORMATS[given]
  if (format === undefined)
    throw malformed('/format', 'give the file a "format", or a "name" that tells it, such as app.yaml')
  if (select !== undefined && format !== FORMATS.yaml)
    throw badDefinition('/select', '"select" needs the format "yaml"')
  return format
}

export interface FileInput {
  files?: readonly ConfigFile[]
  env?: Texts
  allErrors?: boolean
  /** Each format is read in its `former` way. */
  isFormer?: boolean
}

/** The uses of a setting's variables rank as those variables do. */
function weakestFirst(uses: readonly Uses[]): { uses: Uses; candidate: Candidate }[] {
  const ranked = uses.flatMap((each) => {
    const { candidates, named } = each
    const rank = named.setting.variables.findIndex(({ name }) => name === candidates[0]?.source.variable)
    return candidates.map((candidate) => ({ uses: each, candidate, rank }))
  })
  return ranked.sort((a, b) => b.rank - a.rank)
}

class FileLayerReader implements Surroundings {
  readonly secrecy: Secrecy
  readonly strangers: Stranger[] = []
  readonly sharedInUse = new Set<FileNode>()
  readonly layer = new Layer()
  private readonly candidates: Candidate[] = []
  readonly expander: Expander
  private readonly faults: { source: Source; broken?: Failure; unexpanded: ExpansionFault[] }[] = []

  constructor(
    readonly specs: Specs,
    env: Texts | undefined,
    private readonly reader: FileReader,
    readonly warnings: Warnings,
  ) {
    this.secrecy = new Secrecy(specs)
    const environment = new Environment(env)
    this.expander = new Expander((name) => environment.get(name))
  }

  /** False if the file is broken. */
  read({ name, select, expand }: ConfigFile, format: Format, content: Content, index: number): boolean {
    const source = { layer: 'file', index, file: name ?? `files[${index}]` }
    const unexpanded: ExpansionFault[] = []
    const broken = this.reader.read(format, content, source, (documents) => {
      for (const root of selected(documents, select)) {
        if (format.hasVariables) this.expander.define(root, expand ? unexpanded : undefined)
        else if (expand) this.expander.expand(root, unexpanded)
        for (const { line } of format.hasVariables && expand === undefined ? referringPairs(root) : [])
          this.warnings.add(UNEXPANDED, { ...source, line })
        const found = new DocumentReader(this, format, source, select?.key).read(root)
        for (const { uses, candidate } of weakestFirst(found)) {
          this.layer.add(uses.named.setting, candidate, uses.named.old !== undefined)
          this.candidates.push(candidate)
        }
      }
      return undefined
    })
    // The walk of a broken file has not found its secrets, so nothing is said of its variables.
    this.faults.push(broken instanceof Failure ? { source, broken, unexpanded: [] } : { source, unexpanded })
    return broken === undefined
  }

  /** What is secret, and which keys were of use, is known only after the last file. */
  finish(): Failure[] {
    for (const stranger of this.strangers) {
      const { warning, variable, pair } = stranger
      const hidden = this.secrecy.screen(stranger)
      const isOfUse = this.sharedInUse.has(pair.node) || (variable !== undefined && this.expander.used.has(variable))
      if (warning !== undefined && isOfUse) this.warnings.replace(warning)
      else if (warning !== undefined && hidden !== undefined) this.warnings.replace(warning, hidden)
    }
    const failures = this.faults.flatMap(
      ({ source, broken, unexpanded }) => broken ?? unexpanded.map((fault) => this.failureOf(fault, source)),
    )
    for (const candidate of this.candidates) {
      const { given, source } = candidate
      try {
        candidate.isSecret = typeof given !== 'string' && this.secrecy.isIn(given, source.variable)
      } catch (error) {
        if (!(error instanceof FileFault)) throw error
        return [...failures, placed(error.failure, source)]
      }
    }
    return failures
  }

  private failureOf({ node, failure, isReference, definedAs }: ExpansionFault, source: Source): Failure {
    const isHidden = !isReference && this.secrecy.isIn(node, definedAs)
    return placed(isHidden ? failure.without('variable').without('note') : failure, { ...source, line: node.line })
  }
}

/** Reads files in order. With `allErrors` it goes on past a broken one. */
export function readFileLayer(
  specs: Specs,
  { files = [], env, allErrors, isFormer }: FileInput,
  reader: FileReader,
  warnings: Warnings,
): Files {
  const layer = new FileLayerReader(specs, env, reader, warnings)
  let goesOn = true
  checkItems('files', files, (file, index) => {
    const current = formatOf(file)
    const format = isFormer ? { ...current, ...current.former } : current
    const content = contentOf(file)
    if (goesOn) goesOn = layer.read(file, format, content, index) || allErrors === true
  })
  return {
    failures: layer.finish(),
    layer: layer.layer,
    secretVariables: layer.secrecy.variables,
    usedVariables: layer.expander.used,
  }
}
