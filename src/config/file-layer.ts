import type { Source } from '../../schemas/common.ts'
import type { ConfigFile, ConfigWarning } from '../../schemas/config.ts'
import type { KeywordIndex } from '../core/keyword-index.ts'
import { checkItems } from '../core/refusal.ts'
import { cannotFill } from '../messages/config.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { contentOf, withFile } from './files/read.ts'
import { enter, type FileNode, type Mapping, textOfNode, walk } from './files/tree.ts'
import { addOffer, type Offer, type Offers } from './offer.ts'
import type { Setting, Specs } from './specs.ts'

const MOST_WARNINGS = 1000
const FILLS = { sequence: 'list', mapping: 'dict' } as const

export function warnOfUnknown<T>(warnings: ConfigWarning[], known: KeywordIndex<T>, key: string, source: Source): void {
  if (warnings.length > MOST_WARNINGS) return
  const suggestions = known.nearMisses(key).filter((name) => name !== key)
  if (warnings.length === MOST_WARNINGS) warnings.push({ message: 'more warnings are left out' })
  else warnings.push({ message: `unknown key "${key}"`, key, suggestions, source })
}

function offerOf({ spec, name }: Setting, node: FileNode, depth: number, source: Source): Offer | undefined {
  if (node.kind === 'scalar' && node.text === undefined && !spec.nullOk) return undefined
  if (node.kind === 'scalar' || spec.type === FILLS[node.kind]) return { text: textOfNode(node, depth), source }
  const failure = cannotFill({ name, type: spec.type, kind: node.kind })
  return { text: '', source, failure }
}

class FileLayer {
  readonly offers: Offers = new Map()

  constructor(
    private readonly specs: Specs,
    private readonly warnings: ConfigWarning[],
  ) {}

  byName(root: Mapping, file: Source): void {
    const { names } = this.specs
    walk(root, (name, { node, line }, depth) => {
      const source = { ...file, line }
      enter(node, depth, file.file)
      const found = names.exact(name)
      const setting = found?.spec === found?.group.spec ? found : undefined
      const hasInnerNames = (): boolean => names.startingWith(`${name}.`, 1).length > 0
      if (node.kind === 'mapping' && setting?.spec.type !== 'dict' && (setting === undefined || hasInnerNames()))
        return true
      const offer = setting && offerOf(setting, node, depth, source)
      if (setting && offer) addOffer(this.offers, setting.group, offer)
      // A section whose lines are all commented out is a null, and no mistake.
      const isEmptySection = node.kind === 'scalar' && node.text === undefined && hasInnerNames()
      if (setting === undefined && !isEmptySection) warnOfUnknown(this.warnings, names, name, source)
      return false
    })
  }

  byVariable(root: Mapping, file: Source): void {
    const { variables } = this.specs
    walk(root, (variable, { node, line }, depth) => {
      const source = { ...file, line, variable }
      const text = textOfNode(node, depth)
      const groups = variables.exact(variable)
      if (groups === undefined) warnOfUnknown(this.warnings, variables, variable, source)
      for (const group of groups ?? [undefined]) {
        enter(node, depth, file.file)
        if (group !== undefined && text !== '') addOffer(this.offers, group, { text, source })
      }
      return false
    })
  }
}

export function readFileLayer(specs: Specs, files: readonly ConfigFile[], warnings: ConfigWarning[]): Outcome<Offers> {
  const layer = new FileLayer(specs, warnings)
  let failure: Failure | undefined
  checkItems('files', files, (file, index) => {
    const content = contentOf(file)
    const source = { layer: 'file', index, file: file.name ?? `files[${index}]` }
    const use = (root: Mapping): void =>
      file.format === 'dotenv' ? layer.byVariable(root, source) : layer.byName(root, source)
    const outcome = failure ?? withFile(file.format, content, source, warnings, use)
    if (outcome instanceof Failure) failure = outcome
  })
  return failure ?? layer.offers
}
