import type { LookupRequest, Widget } from '../../schemas/config.ts'
import { PRICES } from '../core/prices.ts'
import { malformed } from '../core/refusal.ts'
import { afford } from '../core/work.ts'
import { Failure, type Outcome } from '../messages/failure.ts'
import { TOO_COSTLY } from '../messages/limits.ts'
import type { Candidate } from './candidate.ts'
import { type Database, type DatabaseEntry, type Element, readDatabase } from './database.ts'
import { FileReader } from './files/read.ts'
import { ignoresSpaces } from './leniency.ts'
import type { Setting } from './setting.ts'
import { Warnings } from './warnings.ts'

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

  /** Takes entries that apply, the weakest first. */
  constructor(entries: Database) {
    entries.forEach((entry, strength) => {
      const known = this.byLeaf.get(entry.leaf.word) ?? []
      this.byLeaf.set(entry.leaf.word, known)
      known.push({ entry, strength })
    })
  }

  static of(database: Database, widget: Widget | undefined): Outcome<DatabaseLayer> {
    const levels = levelsOf(widget)
    const entries: DatabaseEntry[] = []
    const least = Math.min(levels.length, STEPS_PER_PAYMENT) * PRICES.config.databaseStep
    for (const entry of database) {
      const matches = afford(least) ? matchesPath(entry, levels) : TOO_COSTLY
      if (matches instanceof Failure) return matches
      if (matches) entries.push(entry)
    }
    return new DatabaseLayer(entries)
  }

  /** The entries for an option, the strongest first. */
  *entries(name: string | undefined, className: string | undefined): Generator<DatabaseEntry> {
    if (name === undefined) return
    const byName = (isClass(name) ? undefined : this.byLeaf.get(name)) ?? []
    const byClass = (className !== undefined && isClass(className) ? this.byLeaf.get(className) : undefined) ?? []
    for (let names = byName.length, classes = byClass.length; names + classes > 0; ) {
      const isByName = (byName[names - 1]?.strength ?? -1) > (byClass[classes - 1]?.strength ?? -1)
      const found = isByName ? byName[--names] : byClass[--classes]
      if (found !== undefined) yield found.entry
    }
  }

  /** The same for a setting, without those that set nothing. */
  *of(setting: Setting): Generator<Candidate> {
    for (const entry of this.entries(setting.spec.dbName, setting.spec.dbClass)) {
      const candidate = candidateOf(setting, entry)
      // With no budget left the empty entry stands, and converting it says so.
      if (candidate !== undefined) yield candidate
      else if (!afford(PRICES.config.node + entry.text.length)) yield { given: '', source: entry.source }
    }
  }
}

/** In a resource text, a number, a boolean or a duration loses the spaces after it, and an empty one sets nothing. */
export function candidateOf({ spec }: Setting, { text, source }: DatabaseEntry): Candidate | undefined {
  if (source.line === undefined || !ignoresSpaces(spec.type)) return { given: text, source }
  const given = text.trimEnd()
  return given === '' && !spec.nullOk ? undefined : { given, source }
}

/** Tk_GetOption. */
export function lookUp(request: LookupRequest): Outcome<{ value: string | null }> {
  const database = readDatabase(request.database, new FileReader(new Warnings()))
  const layer = database instanceof Failure ? database : DatabaseLayer.of(database, request.widget)
  if (layer instanceof Failure) return layer
  const [strongest] = layer.entries(request.name, request.class)
  return { value: strongest?.text ?? null }
}
