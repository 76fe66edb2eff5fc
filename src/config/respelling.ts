import type { Json } from '../../schemas/common.ts'
import { PRICES } from '../core/prices.ts'
import type { Doubt } from '../messages/config-warnings.ts'
import { Failure } from '../messages/failure.ts'
import { isWrittenAsJson } from '../values/parts.ts'
import type { Member } from '../values/value-type.ts'
import { pay } from './files/tree.ts'
import type { Notation, Octal, Target } from './leniency.ts'
import { mapItems, partOf, splitRaw, writeRaw } from './raw.ts'

/** Turns the text of a scalar into text that its type reads as the file's own tool would. It throws a `FileFault`. */
export class Respelling {
  /** The first doubt about the text or an item of it. */
  doubt: Doubt | undefined = undefined

  constructor(
    private readonly notation: Notation,
    private readonly line: number,
  ) {}

  /** `outer` is the `octal` that the target inherits. */
  of(text: string, target: Target, outer: Octal): string {
    if (this.notation.marks?.test(text) === false) return text
    const octal = target.declaration.octal ?? outer
    pay(PRICES.config.node + text.length * PRICES.config.nameCharacter, this.line)
    const { traits } = target.type
    if (traits?.kind === 'union') return this.ofUnion(text, traits.members, octal)
    if (traits?.kind === 'list' || traits?.kind === 'dict') return this.ofItems(text, target, octal)
    const reading = this.notation.read(text, target.declaration, octal)
    if (typeof reading === 'string') return reading
    this.doubt ??= reading
    return text
  }

  /** A member that takes the text as it is comes first: to git, `5` is true only where it cannot be a number. */
  private ofUnion(text: string, members: readonly Member[], octal: Octal): string {
    const taker = members.find((member) => this.takes(member, text))
    if (taker !== undefined) return this.of(text, taker, octal)
    for (const member of members) {
      const respelt = this.of(text, member, octal)
      if (this.takes(member, respelt)) return respelt
    }
    return text
  }

  private takes({ type }: Member, text: string): boolean {
    pay(PRICES.config.conversion + text.length * PRICES.parse.passedCharacter, this.line)
    return !(type.parse(text) instanceof Failure)
  }

  /** JSON in a value has a notation of its own. */
  private ofItems(text: string, target: Target, octal: Octal): string {
    const items = partOf(target, 0)
    if (items === undefined || isWrittenAsJson(target.type)) return text
    const raw = splitRaw(target, text)
    let isChanged = false
    const respell = (item: Json): string => {
      const respelt = this.of(String(item), items, octal)
      isChanged ||= respelt !== item
      return respelt
    }
    const respelt = mapItems(raw, respell)
    return isChanged ? writeRaw(target, respelt) : text
  }
}
