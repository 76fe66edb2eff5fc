import type { CallContext } from '../../schemas/context.ts'
import { getOwn } from '../core/json.ts'
import { malformed } from '../core/refusal.ts'
import { type Language, languageOf } from '../messages/language.ts'

export type List = NonNullable<CallContext['lists']>[string]

const INSTANT = /^(\d{4}-\d\d-\d\d)[Tt ]([01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?(?:[Zz]|[+-]\d\d:\d\d)$/
const NO_FIELDS: CallContext = {}
const MOST_REMEMBERED = 1000
const FEW_NEEDS = 8
const LONGEST_TAG = 100

/** `Intl` takes longer to judge a tag or a zone than a whole dispatch does. */
function remembering(field: string, kind: string, canonical: (text: string) => string): (text: string) => string {
  const known = new Map<string, string>()
  return (text) => {
    let name = known.get(text)
    if (name !== undefined) return name
    try {
      name = canonical(text.length > LONGEST_TAG ? '' : text)
    } catch {
      throw malformed(`/context/${field}`, `"${field}" must be ${kind}`)
    }
    if (known.size >= MOST_REMEMBERED) known.clear()
    known.set(text, name)
    return name
  }
}

const zoneOf = remembering(
  'timeZone',
  'an IANA zone such as "Europe/Berlin"',
  (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
)
const localeOf = remembering('locale', 'a BCP 47 tag such as "pt-BR"', (tag) => new Intl.Locale(tag).toString())

export function instantOf(text: string, pointer = '/context/now'): number {
  const day = INSTANT.exec(text)?.[1]
  const time = Date.parse(text.toUpperCase().replace(' ', 'T'))
  // `Date` takes the 30th of February for a day in March.
  if (day === undefined || Number.isNaN(time) || !new Date(day).toISOString().startsWith(day)) {
    throw malformed(pointer, '"now" must be an RFC 3339 instant such as "2026-03-01T09:30:00Z"')
  }
  return time
}

/** What the caller knows about one call, checked. */
export class Context {
  readonly timeZone: string
  readonly locale: string | undefined
  readonly language: Language
  /** `@room` is a broadcast, as on Matrix. Elsewhere a user may have that name. */
  isRoomEveryone = false
  private time: number | undefined
  private grants: ReadonlySet<string> | undefined = undefined
  /** A line may ask at every word, so a long list of needs is gone through only once. */
  private verdicts: Map<readonly string[], boolean> | undefined = undefined

  /**
   * In a `trial` of a definition's examples, all is granted and any one word fits a `lookup`.
   * `saidAt` stands in for the clock where the fields have no `now`.
   */
  constructor(
    readonly fields: CallContext = NO_FIELDS,
    readonly isTrial = false,
    saidAt?: number,
  ) {
    this.time = fields.now === undefined ? saidAt : instantOf(fields.now)
    this.timeZone = fields.timeZone === undefined ? 'UTC' : zoneOf(fields.timeZone)
    this.locale = fields.locale === undefined ? undefined : localeOf(fields.locale)
    this.language = languageOf(this.locale)
  }

  /** In milliseconds since 1970, and the same all through the call. */
  get now(): number {
    this.time ??= Date.now()
    return this.time
  }

  holds(grant: string): boolean {
    this.grants ??= new Set(this.fields.grants)
    return this.isTrial || this.grants.has(grant)
  }

  allows(needs: readonly string[] | undefined): boolean {
    if (needs === undefined) return true
    if (needs.length <= FEW_NEEDS) return needs.every((grant) => this.holds(grant))
    this.verdicts ??= new Map()
    const verdict = this.verdicts.get(needs) ?? needs.every((grant) => this.holds(grant))
    this.verdicts.set(needs, verdict)
    return verdict
  }

  /** Undefined if it was not sent. */
  list(name: string): List | undefined {
    return getOwn(this.fields.lists, name)
  }

  variable(name: string): string | undefined {
    return getOwn(this.fields.env, name)
  }
}
