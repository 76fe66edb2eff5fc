import * as kdl from '@bgotink/kdl'
import * as kdl1 from '@bgotink/kdl/v1-compat'
import * as de from 'chrono-node/de'
import * as en from 'chrono-node/en'
import * as es from 'chrono-node/es'
import * as fr from 'chrono-node/fr'
import * as ja from 'chrono-node/ja'
import * as pt from 'chrono-node/pt'
import * as ru from 'chrono-node/ru'
import * as zh from 'chrono-node/zh'
import * as commonmark from 'commonmark'
import iconv from 'iconv-lite'
import * as jsonc from 'jsonc-parser'
import * as re2js from 're2js'
import * as temporal from 'temporal-polyfill'
import * as cookies from 'tough-cookie'
import * as unbash from 'unbash'
import * as yaml from 'yaml'

const LIBRARIES = {
  '@bgotink/kdl': kdl,
  '@bgotink/kdl/v1-compat': kdl1,
  'chrono-node/de': de,
  'chrono-node/en': en,
  'chrono-node/es': es,
  'chrono-node/fr': fr,
  'chrono-node/ja': ja,
  'chrono-node/pt': pt,
  'chrono-node/ru': ru,
  'chrono-node/zh': zh,
  commonmark,
  'iconv-lite': iconv,
  'jsonc-parser': jsonc,
  re2js,
  'temporal-polyfill': temporal,
  'tough-cookie': cookies,
  unbash,
  yaml,
}
export type Libraries = typeof LIBRARIES

/** A browser cannot load code without waiting, so its bundle holds every library. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  return LIBRARIES[name]
}

/** A page's security policy may forbid it, and would report the mere attempt. */
export const MAY_COMPILE_CODE = false
