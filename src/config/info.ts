import type { Json, Result } from '../../schemas/common.ts'
import type { GetRequest, InfoAnswer, InfoRequest, OptionInfo } from '../../schemas/config-info.ts'
import { lostSynonym } from '../messages/config.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { joinList } from '../words/tcl-join.ts'
import { mayComeLater } from './convert.ts'
import { settingContext } from './cursor.ts'
import { findKey } from './keys.ts'
import { type Layers, settle } from './resolve.ts'
import { type Key, type Setting, type Specs, variableOf } from './setting.ts'
import { compileSpecs } from './specs.ts'

/** The setting of a key or an abbreviation, through any synonym. One that has no key goes by its name. */
function findSetting(specs: Specs, option: string): Outcome<Setting> {
  const named = specs.names.exact(option)
  if (named?.spec.keyless && named.name === option) return named
  const key = findKey(specs, option)
  return key instanceof Failure ? key : (key.setting ?? lostSynonym({ key: option }))
}

function layersOf({ record, context }: InfoRequest): Layers {
  return { record, lower: {}, context: settingContext(context) }
}

function describeSetting(setting: Setting, layers: Layers): Outcome<OptionInfo> {
  const { key = '', aliases, type, dbName, dbClass, help } = setting.spec
  const info = { key, aliases, type, name: setting.name, dbName, dbClass, env: variableOf(setting), help }
  if (setting.isSecret) return { ...info, secret: true }
  const settled = settle(setting, setting, layers)
  if (settled instanceof Failure && !mayComeLater(setting, settled)) return settled
  return { ...info, default: setting.defaultText, value: settled instanceof Failure ? undefined : settled?.text }
}

function describeAll({ keyList, settings }: Specs, layers: Layers): Outcome<OptionInfo[]> {
  const synonyms = keyList.filter(({ spec }) => spec.type === 'synonym')
  const inOrder: (Key | Setting)[] = [...synonyms, ...settings].sort((a, b) => a.index - b.index)
  return mapAll(inOrder, (each) =>
    'text' in each ? { key: each.text, type: each.spec.type, dbName: each.spec.dbName } : describeSetting(each, layers),
  )
}

function asList(info: OptionInfo): string {
  const fields = [info.key, info.dbName, info.dbClass, info.default, info.value]
  return joinList(fields.slice(0, info.type === 'synonym' ? 2 : undefined).map((field) => field ?? ''))
}

/** Tk_ConfigureInfo. */
export function describeOptions(request: InfoRequest): Outcome<Result<InfoAnswer>> {
  const { option } = request
  const layers = layersOf(request)
  const specs = compileSpecs(request.specs, request)
  const setting = option === undefined ? undefined : findSetting(specs, option)
  if (setting instanceof Failure) return setting
  const options =
    setting === undefined ? describeAll(specs, layers) : mapAll([setting], (only) => describeSetting(only, layers))
  if (options instanceof Failure) return options
  const text = limitedText(
    options.map((info) => (setting === undefined ? `{${asList(info)}}` : asList(info))).join(' '),
  )
  return text instanceof Failure ? text : { options, text }
}

/** Tk_ConfigureValue. */
export function getValue(request: GetRequest): Outcome<{ value: Json; text: string }> {
  const setting = findSetting(compileSpecs(request.specs, request), request.option)
  const settled = setting instanceof Failure ? setting : settle(setting, setting, layersOf(request))
  return settled instanceof Failure ? settled : { value: settled?.value ?? null, text: settled?.text ?? '' }
}
