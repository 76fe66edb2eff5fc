import type { Source } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { splitKey } from '../messages/config-warnings.ts'
import { HOST_OR_FILE } from './dotted-keys.ts'
import { type FileNames, type Named, namesFor } from './file-names.ts'
import { Uses } from './file-uses.ts'
import type { Format } from './files/formats.ts'
import { FileFault, type FileNode, type Mapping, type Pair, pay, walk } from './files/tree.ts'
import type { Place, Secrecy, Stranger } from './secrecy.ts'
import { isMapping, type Setting, type Specs, sectionsOf } from './setting.ts'
import type { Warnings } from './warnings.ts'

/** What the documents of a request share. */
export interface Surroundings {
  readonly specs: Specs
  readonly warnings: Warnings
  readonly secrecy: Secrecy
  readonly strangers: Stranger[]
  /** The defaults of `configparser` that some section's setting reads. */
  readonly sharedInUse: Set<FileNode>
}

/** Editors look here for the schema of a file. */
const SCHEMA_KEY = '$schema'

/** Hands each key of one document to the settings that it is for. */
export class DocumentReader {
  private readonly uses = new Map<Setting, Map<string | undefined, Uses>>()
  private readonly names: FileNames
  private before: Place | undefined
  /** For each mapping on the way here, by its depth: whether a setting takes it whole. */
  private readonly isTakenAt: boolean[] = []

  constructor(
    private readonly around: Surroundings,
    private readonly format: Format,
    private readonly file: Source,
    private readonly selectKey: string | undefined,
  ) {
    this.names = namesFor(around.specs, format)
  }

  read(root: Mapping): Uses[] {
    if (this.format.hasVariables) for (const pair of root.pairs) this.readVariable(pair)
    else walk(root, (name, pair, depth, tag) => this.readName(name, pair, depth, tag))
    return [...this.uses.values()].flatMap((byName) => [...byName.values()])
  }

  /** Written out, because a spread takes ten times as long, for every key of a file. */
  private sourceAt(line: number, variable: string | undefined): Source {
    const { layer, index, file } = this.file
    return variable === undefined ? { layer, index, file, line } : { layer, index, file, line, variable }
  }

  private usesOf(named: Named, spelling: string | undefined, { node, isShared }: Pair): Uses {
    const { warnings, secrecy, sharedInUse } = this.around
    pay(PRICES.config.node, node.line)
    if (named.setting.isSecret) secrecy.mark(node)
    if (isShared) sharedInUse.add(node)
    const byName = this.uses.get(named.setting) ?? new Map<string | undefined, Uses>()
    const uses = byName.get(spelling) ?? new Uses(named, this.format, warnings)
    this.uses.set(named.setting, byName.set(spelling, uses))
    return uses
  }

  private readVariable(pair: Pair): void {
    const { key: variable, node, line } = pair
    const { variables, oldVariables } = this.around.specs
    const renamed = oldVariables.get(variable)
    const settings = variables.exact(variable) ?? (renamed === undefined ? [] : [renamed])
    if (settings.length === 0) this.addStranger(variable, pair, variable)
    for (const setting of node.kind === 'scalar' && node.bare ? [] : settings) {
      const named = { setting, old: renamed && variable }
      this.usesOf(named, variable, pair).addWhole(node, this.sourceAt(line, variable))
    }
    this.before = { pair, variable }
  }

  private readName(name: string, written: Pair, depth: number, outerTag: string | undefined): boolean {
    const { names } = this
    const { line, node } = written
    // What stands below a custom tag has that tag too.
    const pair =
      outerTag === undefined || node.tag !== undefined ? written : { ...written, node: { ...node, tag: outerTag } }
    const source = this.sourceAt(line, undefined)
    const isSection = node.kind === 'mapping' && names.isSection(name)
    let isTaken = this.isTakenAt[depth - 1] === true
    for (const named of names.exact(name)) {
      if (isSection && !isMapping(named.setting)) continue
      if (named.setting.spec.type !== 'boolean') this.refuseIfBare(node)
      this.usesOf(named, named.old, pair).addWhole(pair.node, source)
      isTaken = true
    }
    if (written.key.includes('.')) {
      const isInMapping = this.fillMappingsAbove(name, pair, source) || this.isTakenAt[depth - 1] === true
      if (!isInMapping) this.warnIfSplit(name, written.key, source)
      isTaken ||= isInMapping
    }
    this.isTakenAt[depth] = isTaken
    if (node.kind === 'mapping' && (isSection || !isTaken)) return true
    if (!isTaken && !this.isMeant(name, pair, source)) this.addStranger(name, written, undefined)
    if (!pair.isShared) this.before = { pair: written, variable: undefined }
    return false
  }

  /** A mapping above would keep the key whole. In most files a dotted key is meant to nest, so only some are in doubt. */
  private warnIfSplit(name: string, key: string, source: Source): void {
    const { specs, warnings } = this.around
    const { keyDots } = this.format
    const isOneKey = keyDots === 'own' || (keyDots === 'either' && HOST_OR_FILE.test(key))
    if (!isOneKey || specs.paths.size === 0 || key.includes('/')) return
    if (this.names.exact(name).length > 0 || this.names.isSection(name)) warnings.add(splitKey(name), source)
  }

  private fillMappingsAbove(name: string, pair: Pair, source: Source): boolean {
    let isTaken = false
    for (const section of sectionsOf(name, name.length - pair.key.length)) {
      pay(section.length * PRICES.config.nameCharacter, pair.line)
      for (const named of this.names.exact(section)) {
        if (!isMapping(named.setting)) continue
        this.usesOf(named, named.old, pair).addInner({ ...pair, key: name.slice(section.length + 1) }, source)
        isTaken = true
      }
      if (!this.names.isSection(section)) break
    }
    return isTaken
  }

  /** Whether a key that is no setting's has a meaning all the same. */
  private isMeant(name: string, pair: Pair, source: Source): boolean {
    const { node } = pair
    if (name === SCHEMA_KEY || name === this.selectKey) return true
    if (!this.names.isSection(name)) return pair.isShared === true
    // In `server: !include server.yaml`, the tag stands for all that is below it.
    for (const named of node.tag === undefined ? [] : this.names.below(name)) {
      this.usesOf(named, named.old, pair).addWhole(node, source)
    }
    // A section whose lines are all commented out is a null, and no mistake.
    return node.tag !== undefined || (node.kind === 'scalar' && node.text === undefined)
  }

  private refuseIfBare(node: FileNode): void {
    if (node.kind === 'scalar' && node.bare && !this.format.hasBareKeys) throw new FileFault(node.bare, node.line)
  }

  private addStranger(name: string, pair: Pair, variable: string | undefined): void {
    const { specs, warnings, strangers } = this.around
    this.refuseIfBare(pair.node)
    const source = this.sourceAt(pair.line, variable)
    const warning =
      variable === undefined
        ? warnings.addUnknown(specs.names, name, source)
        : warnings.addUnknown(specs.variables, name, source)
    if (warning === undefined && !specs.hasSecrets) return
    strangers.push({ name, pair, variable, format: this.format, before: this.before, warning })
  }
}
