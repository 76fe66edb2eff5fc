import type { LookupRequest, Widget } from '../../schemas/config.ts'
import { PRICES } from '../core/prices.ts'
import { malformed } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import { type Database, type DatabaseEntry, type Element, readDatabase } from './database.ts'
import type { Offer } from './offer.ts'

interface Level {
  name: string
  className: string | undefined
}

const STEPS_PER_PAYMENT = 1000

function isClass(word: string): boolean {
  return /^\p{Lu}/u.test(word)
}

function levelsOf({ path = 'app', classes }: Widget = {}): Level[] {
  // Tk writes the main window as a dot.
  const names = (path === '.' ? 'app' : path.replace(/^\./, 'app.')).split('.')
  if (classes !== undefined && classes.length !== names.length) {
    throw malformed('/widget/classes', `"classes" needs one class for each of the ${names.length} names of "path"`)
  }
  return names.map((name, place) => ({
    name: isClass(name) ? '.' : name,
    className: (classes ?? ['App'])[place],
  }))
}

function fits({ word }: Element, level: Level): boolean {
  return word === level.name || (word === level.className && isClass(word))
}

/** A glob over levels. Only the latest loose element is ever retried, so the work is at most pattern times path. */
function matchesPath({ path, leaf }: DatabaseEntry, levels: readonly Level[]): Outcome<boolean> {
  let place = 0
  let depth = 0
  let retry: { place: number; depth: number } | undefined
  for (let steps = 1; ; steps++) {
    if (steps % STEPS_PER_PAYMENT === 0 && !afford(STEPS_PER_PAYMENT * PRICES.config.databaseStep)) return TOO_COSTLY
    const element = path[place]
    const level = levels[depth]
    if (element === undefined && (leaf.isLoose || level === undefined)) return true
    if (level === undefined) return false
    if (element?.isLoose && retry?.place !== place) retry = { place, depth }
    if (element !== undefined && fits(element, level)) {
      place++
      depth++
    } else if (retry === undefined) return false
    else {
      place = retry.place
      depth = ++retry.depth
    }
  }
}

/** The entries that apply to one widget. */
export class DatabaseLayer {
  private readonly byLeaf = new Map<string, { entry: DatabaseEntry; strength: number }[]>()

  static of(database: Database, widget: Widget | undefined): Outcome<DatabaseLayer> {
    const levels = levelsOf(widget)
    const layer = new DatabaseLayer()
    const least = Math.min(levels.length, STEPS_PER_PAYMENT) * PRICES.config.databaseStep
    for (const [strength, entry] of database.entries()) {
      const matches = afford(least) ? matchesPath(entry, levels) : TOO_COSTLY
      if (matches instanceof Failure) return matches
      if (!matches) continue
      const known = layer.byLeaf.get(entry.leaf.word) ?? []
      layer.byLeaf.set(entry.leaf.word, known)
      known.push({ entry, strength })
    }
    return layer
  }

  /** Up to `most` offers for an option, the strongest first. */
  offers(name: string, className: string | undefined, most: number): Offer[] {
    const byName = isClass(name) ? undefined : this.byLeaf.get(name)
    const byClass = className !== undefined && isClass(className) ? this.byLeaf.get(className) : undefined
    return [...(byName?.slice(-most) ?? []), ...(byClass?.slice(-most) ?? [])]
      .sort((a, b) => b.strength - a.strength)
      .slice(0, most)
      .map(({ entry }) => entry)
  }
}

/** Tk_GetOption. */
export function lookUp(request: LookupRequest): Outcome<{ value: string | null }> {
  const database = readDatabase(request.database, [])
  const layer = database instanceof Failure ? database : DatabaseLayer.of(database, request.widget)
  return layer instanceof Failure ? layer : { value: layer.offers(request.name, request.class, 1)[0]?.text ?? null }
}
