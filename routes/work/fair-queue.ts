export interface Waiting {
  bytes: number
}

export interface QueueLimits {
  items: number
  bytes: number
}

interface Lane<T> {
  items: T[]
  bytes: number
}

/** A bounded queue in which callers take turns, so that one who sends much delays and crowds out no one else. */
export class FairQueue<T extends Waiting> {
  length = 0
  bytes = 0
  /** In the order of their next turns. */
  private readonly lanes = new Map<string, Lane<T>>()

  constructor(private readonly limits: QueueLimits) {}

  /** Returns what no longer fits: the newest items of whoever holds the most, which may be this one. */
  add(caller: string, item: T): T[] {
    const lane = this.lanes.get(caller) ?? { items: [], bytes: 0 }
    this.lanes.set(caller, lane)
    lane.items.push(item)
    this.count(lane, item, 1)
    const dropped: T[] = []
    while (this.length > this.limits.items || this.bytes > this.limits.bytes)
      dropped.push(...this.dropFromFullest(caller))
    return dropped
  }

  take(): T | undefined {
    for (const [caller, lane] of this.lanes) {
      const item = lane.items.shift()
      this.lanes.delete(caller)
      if (lane.items.length > 0) this.lanes.set(caller, lane)
      return item && this.count(lane, item, -1)
    }
    return undefined
  }

  private count(lane: Lane<T>, item: T, sign: 1 | -1): T {
    lane.bytes += sign * item.bytes
    this.bytes += sign * item.bytes
    this.length += sign
    return item
  }

  /** In a tie the newcomer gives way. */
  private dropFromFullest(newcomer: string): T[] {
    const isOverBytes = this.bytes > this.limits.bytes
    const shareOf = (caller: string): number => {
      const lane = this.lanes.get(caller)
      return (isOverBytes ? lane?.bytes : lane?.items.length) ?? 0
    }
    let fullest = newcomer
    for (const caller of this.lanes.keys()) if (shareOf(caller) > shareOf(fullest)) fullest = caller
    const lane = this.lanes.get(fullest)
    const item = lane?.items.pop()
    if (lane?.items.length === 0) this.lanes.delete(fullest)
    return lane && item ? [this.count(lane, item, -1)] : []
  }
}
