import type { ReadQuery } from '../../../schemas/config.ts'
import type { Notation } from '../leniency.ts'
import { readConfigparser } from './configparser.ts'
import { readDotenv } from './dotenv.ts'
import { readGitconfig } from './gitconfig.ts'
import { readIni } from './ini.ts'
import { readJson } from './json.ts'
import { DISPUTED_OCTAL, GIT, SYSTEMD } from './notations.ts'
import { readProperties } from './properties.ts'
import { readResources } from './resources.ts'
import { readSystemd } from './systemd.ts'
import { readToml } from './toml.ts'
import type { FileNode, TreeBuilder } from './tree.ts'
import { readYaml } from './yaml.ts'

export type FormatName = ReadQuery['format']

export interface Format {
  /** One document, none, or several. */
  read(text: string, builder: TreeBuilder): FileNode | undefined | FileNode[]
  /** The names of its files, in lower case and with their folders. */
  fileName?: RegExp
  /** Its keys are variables, and not the names of settings. */
  hasVariables?: boolean
  /** A name as the format spells it, where its own tool ignores case. */
  fold?(name: string): string
  /** Each use of a key is one item of a list. With `reset`, an empty one drops those before it. */
  repeats?: 'append' | 'reset'
  /**
   * Where the rest of a secret can end up as a key: on the `lines` that follow it, or only if it has the `marks` of a
   * key. In the other formats, text is always in quotes.
   */
  spills?: 'lines' | 'marks'
  notation?: Notation
  /** Whether a dot in a key is the key's `own`, or `either` that or a step down. In other formats it is a step. */
  keyDots?: 'own' | 'either'
  /** A key alone is true whatever reads it. Elsewhere it takes a spec to say so. */
  hasBareKeys?: boolean
  /** Its files are Latin-1 by custom. */
  isWestern?: boolean
  /** How release 1.1 read it, if that gave other values. A stored config may depend on them. */
  former?: Partial<Format>
}

function lowerLastPart(name: string): string {
  const start = name.lastIndexOf('.') + 1
  return name.slice(0, start) + name.slice(start).toLowerCase()
}

/** `dotenv` is first, so that `.env.json` is one. */
export const FORMATS: Readonly<Record<FormatName, Format>> = {
  dotenv: { read: readDotenv, fileName: /(?:^|\/)\.env\.[^/]*$|\.env$/, hasVariables: true, spills: 'lines' },
  json: { read: readJson, fileName: /\.json$/, keyDots: 'either' },
  jsonc: { read: (text, builder) => readJson(text, builder, true), fileName: /\.jsonc$/, keyDots: 'either' },
  yaml: { read: readYaml, fileName: /\.ya?ml$/, spills: 'marks', keyDots: 'either', notation: DISPUTED_OCTAL },
  toml: { read: readToml, fileName: /\.toml$/, keyDots: 'own' },
  ini: {
    read: readIni,
    fileName: /\.(?:ini|cnf)$/,
    spills: 'lines',
    notation: DISPUTED_OCTAL,
    former: { read: (text, builder) => readIni(text, builder, false) },
  },
  properties: { read: readProperties, fileName: /\.properties$/, spills: 'lines', isWestern: true },
  configparser: { read: readConfigparser, fileName: /\.cfg$/, fold: lowerLastPart, spills: 'lines' },
  gitconfig: {
    read: readGitconfig,
    fileName: /(?:gitconfig|\.gitmodules|(?:^|[./])git\/config)$/,
    fold: (name) => lowerLastPart(name).replace(/^[^.]*/, (section) => section.toLowerCase()),
    repeats: 'append',
    spills: 'lines',
    notation: GIT,
    former: { notation: undefined },
    hasBareKeys: true,
  },
  systemd: {
    read: readSystemd,
    fileName: /\.(?:service|socket|timer|target|mount|automount|swap|path|slice|network|netdev)(?:\.d\/[^/]*\.conf)?$/,
    repeats: 'reset',
    spills: 'lines',
    notation: SYSTEMD,
    former: { notation: undefined },
  },
  resources: { read: readResources, repeats: 'append', isWestern: true },
}

export function formatOfName(name: string): Format | undefined {
  const path = name.toLowerCase().replaceAll('\\', '/')
  return Object.values(FORMATS).find(({ fileName }) => fileName?.test(path))
}
