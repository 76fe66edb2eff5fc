import type { Fault } from '../../schemas/common.ts'
import type { Spec } from '../../schemas/config.ts'
import { badDefinition, Faults, pointerTo } from '../core/refusal.ts'

/** The fields that speak of a setting's own layers. */
const OF_LAYERS = ['merge', 'allowEmpty', 'formerly'] as const
const WORD_BREAK = /(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[^\p{L}\p{N}]+/gu

export function isFollower({ key, keyless }: Spec): boolean {
  return key === undefined && !keyless
}

export function followerWarning(index: number): Fault {
  return {
    pointer: pointerTo('specs', index),
    message:
      'a spec without a "key" converts the text of the spec before it; say "keyless": true for a setting of its own, or false if that is meant',
  }
}

/** Refuses the fields of a spec that do not go together. */
export function checkFields(spec: Spec): void {
  const faults = new Faults()
  const refuse = (field: string, message: string): void => faults.add(badDefinition(`/${field}`, message))
  const isSynonym = spec.type === 'synonym'
  if (spec.keyless && (spec.key !== undefined || isSynonym))
    refuse('keyless', 'a spec with a key, or a synonym, is not "keyless"')
  if (spec.key === undefined && spec.aliases?.length) refuse('aliases', '"aliases" are more keys, and need a "key"')
  if (isFollower(spec) && spec.env !== undefined) {
    refuse('key', 'a spec with "env" needs a key or "keyless"; with neither it takes the text of the spec before it')
  }
  if (isSynonym || isFollower(spec)) {
    for (const field of OF_LAYERS) if (spec[field]) refuse(field, `"${field}" needs a spec with layers of its own`)
  } else if (spec.merge && spec.type !== 'dict' && spec.type !== 'object') {
    refuse('merge', `"merge" needs the type "dict" or "object", not "${spec.type}"`)
  }
  faults.throwIfAny()
}

/** `APP` means `APP_`. */
export function prefixOf(envPrefix: string | undefined): string | undefined {
  return envPrefix !== undefined && /[\p{L}\p{N}]$/u.test(envPrefix) ? `${envPrefix}_` : envPrefix
}

/** `server.uploadLimit` is `SERVER_UPLOAD_LIMIT`. */
export function variableName(name: string): string {
  return name.replace(WORD_BREAK, '_').toUpperCase()
}
