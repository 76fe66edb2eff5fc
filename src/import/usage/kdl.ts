import type { Document, Node, Primitive } from '@bgotink/kdl'
import { library } from '../../core/libraries.ts'
import { PRICES } from '../../core/prices.ts'
import { badSpec, SPEC_FAULTS } from '../../messages/import.ts'
import { pay, payForParts, payForText, Stop } from '../draft.ts'

const TOKEN = /\w+|[^\w ]/g
const PLACE_IN_MESSAGE = / at \d+:\d+$/

export function faultAt(line: number, cause: string): Stop {
  return new Stop(badSpec({ line, cause, source: { layer: 'file', line } }))
}

function priceOf(text: string): number {
  const { character, token } = PRICES.import.kdl
  pay(text.length * character)
  let tokens = 0
  for (TOKEN.lastIndex = 0; TOKEN.test(text); ) tokens++
  return tokens * token
}

function faultOf(error: unknown, text: string): { line: number; cause: string } {
  if (!(error instanceof library('@bgotink/kdl').InvalidKdlError)) throw error
  const [first = error] = error.flat()
  if (first.cause instanceof RangeError) return { line: 1, cause: SPEC_FAULTS.tooDeep }
  const line = first.start?.line ?? text.split('\n').length
  return { line, cause: SPEC_FAULTS.notKdl(first.message.replace(PLACE_IN_MESSAGE, '')) }
}

/** Specs are written in KDL 2 now, and many still in KDL 1. The fault is that of the version that read further. */
function parse(text: string): Document {
  const price = priceOf(text)
  let furthest = { line: 0, cause: '' }
  for (const version of ['@bgotink/kdl', '@bgotink/kdl/v1-compat'] as const) {
    pay(price)
    try {
      return library(version).parse(text, { storeLocations: true })
    } catch (error) {
      const fault = faultOf(error, text)
      if (fault.line > furthest.line) furthest = fault
    }
  }
  throw faultAt(furthest.line, furthest.cause)
}

/** A node of a spec. usage takes most settings both as `key=value` and as a child, so they are read alike here. */
export class SpecNode {
  private readonly properties: Map<string, Primitive>
  private readonly nodes = new Map<string, Node[]>()
  private readonly read = new Set<string>()

  constructor(
    private readonly node: Node | undefined,
    private readonly all: readonly Node[] = node?.children?.nodes ?? [],
  ) {
    payForParts(1 + all.length + (node?.entries.length ?? 0) / 4)
    for (const each of [node, ...all]) for (const entry of each?.entries ?? []) payForText(String(entry.getValue()))
    this.properties = node?.getProperties() ?? new Map()
    for (const child of all) {
      const same = this.nodes.get(child.getName()) ?? []
      same.push(child)
      this.nodes.set(child.getName(), same)
    }
  }

  static of(text: string): SpecNode {
    return new SpecNode(undefined, parse(text).nodes)
  }

  get kind(): string {
    return this.node?.getName() ?? ''
  }

  fault(cause: string): Stop {
    return faultAt((this.node && library('@bgotink/kdl').getLocation(this.node)?.start.line) ?? 1, cause)
  }

  arguments(): string[] {
    return this.node?.getArguments().map(String) ?? []
  }

  /** The string that says what it declares. */
  subject(): string {
    const first = this.node?.getArgument(0)
    if (typeof first !== 'string') throw this.fault(SPEC_FAULTS.needsText(this.kind))
    return first
  }

  has(key: string): boolean {
    return this.properties.has(key) || this.nodes.has(key)
  }

  /** The children of some kinds, in their order. */
  children(...kinds: string[]): SpecNode[] {
    for (const kind of kinds) this.read.add(kind)
    const nodes =
      kinds.length === 1 ? this.nodes.get(kinds[0] ?? '') : this.all.filter((each) => kinds.includes(each.getName()))
    return nodes?.map((each) => new SpecNode(each)) ?? []
  }

  private values(key: string): Primitive[] {
    this.read.add(key)
    const own = this.properties.get(key)
    const nested = this.nodes.get(key)?.flatMap((each) => each.getArguments()) ?? []
    pay(nested.length * PRICES.import.word)
    return [own ?? null, ...nested].filter((value) => value !== null)
  }

  private wrongValue(key: string, kind: 'boolean' | 'count'): Stop {
    return (this.children(key).at(-1) ?? this).fault(SPEC_FAULTS.wrongValue(key, kind))
  }

  texts(key: string): string[] {
    return this.values(key).map(String)
  }

  text(key: string): string | undefined {
    return this.texts(key).at(-1)
  }

  boolean(key: string): boolean | undefined {
    const value = this.values(key).at(-1)
    if (value === undefined || typeof value === 'boolean') return value
    throw this.wrongValue(key, 'boolean')
  }

  /** True or undefined, so that a setting that is off stays out of the catalog. */
  isOn(key: string): true | undefined {
    return this.boolean(key) || undefined
  }

  count(key: string): number | undefined {
    const value = this.values(key).at(-1)
    if (value === undefined || (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0)) return value
    throw this.wrongValue(key, 'count')
  }

  unread(): string[] {
    return [...this.properties.keys(), ...this.nodes.keys()].filter((key) => !this.read.has(key))
  }
}
