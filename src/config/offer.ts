import type { Source } from '../../schemas/common.ts'
import type { Failure } from '../messages/failure.ts'
import type { Group } from './specs.ts'

/** Text that one layer has for a group. Only the offer that wins is converted. */
export interface Offer {
  text: string
  source: Source
  /** Why it cannot be used, should it win. */
  failure?: Failure
}

/** The offers of one layer, the weakest first. */
export type Offers = Map<Group, Offer[]>

export function addOffer(offers: Offers, group: Group, offer: Offer): void {
  const known = offers.get(group)
  if (known === undefined) offers.set(group, [offer])
  else known.push(offer)
}
