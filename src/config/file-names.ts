import { KeywordIndex } from '../core/keyword-index.ts'
import { derived } from '../core/lazy.ts'
import type { Format } from './files/formats.ts'
import type { Setting, Specs } from './setting.ts'

/** A setting, and the old name that stands for it if that is how it was found. */
export interface Named {
  setting: Setting
  old: string | undefined
}

/** The names of settings as a format spells them. Folding their case may make two of them one. */
export class FileNames {
  private readonly index = new KeywordIndex<Named[]>()

  constructor({ settings }: Specs, fold: Format['fold']) {
    for (const setting of settings) {
      for (const old of [undefined, ...setting.oldNames]) {
        const name = fold?.(old ?? setting.name) ?? old ?? setting.name
        if (!this.index.add(name, [{ setting, old }])) this.index.exact(name)?.push({ setting, old })
      }
    }
  }

  exact(name: string): readonly Named[] {
    return this.index.exact(name) ?? []
  }

  below(section: string, most?: number): Named[] {
    return this.index.startingWith(`${section}.`, most).flatMap(({ item }) => item)
  }

  isSection(name: string): boolean {
    return this.index.byPrefix(`${name}.`) !== undefined
  }
}

const bySpecs = derived((_: Specs) => new Map<Format['fold'], FileNames>())

export function namesFor(specs: Specs, { fold }: Format): FileNames {
  const known = bySpecs(specs)
  const names = known.get(fold) ?? new FileNames(specs, fold)
  known.set(fold, names)
  return names
}
