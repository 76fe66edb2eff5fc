import type { Source } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import { oldName, setTwice } from '../messages/config-warnings.ts'
import type { Candidate } from './candidate.ts'
import type { Named } from './file-names.ts'
import type { Format } from './files/formats.ts'
import { type FileNode, type Mapping, type Pair, pay, type Sequence } from './files/tree.ts'
import { isUnset, isUnsetVariable } from './leniency.ts'
import { variableOf } from './setting.ts'
import type { Warnings } from './warnings.ts'

const MOST_KEPT = 1000

interface Use {
  node: FileNode
  source: Source
}

/** What one document says under one name of a setting. */
export class Uses {
  private readonly uses: Use[] = []
  /** The last use, if it was put together from several lines. */
  private gathered: Mapping | Sequence | undefined
  private hasWhole = false

  constructor(
    readonly named: Named,
    private readonly format: Format,
    private readonly warnings: Warnings,
  ) {}

  /** A value under the name itself. */
  addWhole(node: FileNode, source: Source): void {
    const { gathered, format } = this
    if (format.repeats !== undefined && this.named.setting.spec.type === 'list') this.addItem(node, source)
    else if (gathered?.kind === 'mapping' && !this.hasWhole && node.kind === 'mapping' && node.tag === undefined) {
      pay(node.pairs.length * PRICES.config.node, node.line)
      for (const pair of node.pairs) gathered.pairs.push(pair)
    } else this.start(node, source)
    this.hasWhole = true
  }

  /** A dotted key that reaches into a mapping. `pair` has the rest of the key. */
  addInner(pair: Pair, source: Source): void {
    if (this.gathered?.kind !== 'mapping') {
      const last = this.uses.at(-1)
      const mapping: Mapping = { kind: 'mapping', pairs: [], line: pair.line }
      if (last?.node.kind === 'mapping') {
        pay(last.node.pairs.length * PRICES.config.node, pair.line)
        last.node = Object.assign(mapping, last.node, { pairs: [...last.node.pairs] })
      } else {
        this.start(mapping, source)
        this.hasWhole = false
      }
      this.gathered = mapping
    }
    this.gathered.pairs.push(pair)
  }

  /** The weakest first. If the last use sets nothing, none does. */
  get candidates(): Candidate[] {
    const last = this.uses.at(-1)
    if (last === undefined || !this.sets(last)) return []
    const uses = this.named.setting.spec.merge ? [last] : this.uses.filter((use) => this.sets(use))
    return uses.map(({ node, source }) => ({ given: node, source, notation: this.format.notation }))
  }

  private addItem(node: FileNode, source: Source): void {
    if (this.gathered?.kind !== 'sequence') {
      const sequence: Sequence = { kind: 'sequence', items: [], line: node.line }
      this.start(sequence, source)
      this.gathered = sequence
    }
    if (this.isReset(node)) this.gathered.items = []
    else this.gathered.items.push(node)
  }

  private isReset(node: FileNode): boolean {
    return this.format.repeats === 'reset' && node.kind === 'scalar' && node.text === ''
  }

  private start(node: FileNode, source: Source): void {
    const { setting, old } = this.named
    const last = this.uses.at(-1)
    pay(PRICES.config.use, node.line)
    if (last === undefined && old !== undefined) {
      const current = (source.variable === undefined ? undefined : variableOf(setting)) ?? setting.name
      this.warnings.add(oldName(old, current), source)
    }
    if (last !== undefined && !this.isReset(last.node)) {
      this.warnings.add(setTwice(source.variable ?? old ?? setting.name), source)
    }
    // Those that lost are kept only for `explain`.
    if (this.uses.length === MOST_KEPT) this.uses.shift()
    this.uses.push({ node, source })
    this.gathered = undefined
  }

  private sets({ node, source }: Use): boolean {
    const { spec } = this.named.setting
    if (node.kind !== 'scalar') return true
    return !(source.variable === undefined ? isUnset(spec, node, this.format.notation) : isUnsetVariable(spec, node))
  }
}
