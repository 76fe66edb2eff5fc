import type { Json, Result } from '../../schemas/common.ts'
import type { GetRequest, InfoAnswer, InfoRequest, OptionInfo } from '../../schemas/config.ts'
import { Failure, mapAll, type Outcome } from '../messages/failure.ts'
import { limitedText } from '../messages/limits.ts'
import { joinList } from '../words/tcl-join.ts'
import { findGroup } from './argv-layer.ts'
import { type Settled, settle, type Texts } from './resolve.ts'
import { compileSpecs, type Group, type Key } from './specs.ts'

function current({ settings: [setting] }: Group, record: Texts | undefined): Outcome<Settled> | undefined {
  return setting && settle(setting, { record, lower: {} })
}

function describeGroup(group: Group, record: Texts | undefined): Outcome<OptionInfo> {
  const { type, dbName, dbClass, env, help } = group.spec
  const info = { key: group.key, type, name: group.settings[0]?.name, dbName, dbClass, env, help }
  if (group.isSecret) return { ...info, secret: true }
  const settled = current(group, record)
  return settled instanceof Failure ? settled : { ...info, default: group.spec.default, value: settled?.text }
}

function describeKey({ spec, text, group }: Key, record: Texts | undefined): Outcome<OptionInfo> {
  if (group === undefined || spec.type === 'synonym') return { key: text, type: spec.type, dbName: spec.dbName }
  return describeGroup(group, record)
}

function asList(info: OptionInfo): string {
  const fields = [info.key, info.dbName, info.dbClass, info.default, info.value]
  return joinList(fields.slice(0, info.type === 'synonym' ? 2 : undefined).map((field) => field ?? ''))
}

/** Tk_ConfigureInfo. */
export function describeOptions(request: InfoRequest): Outcome<Result<InfoAnswer>> {
  const { option, record } = request
  const specs = compileSpecs(request.specs, request)
  const group = option === undefined ? undefined : findGroup(specs, option)
  if (group instanceof Failure) return group
  const options =
    group === undefined
      ? mapAll(specs.keyList, (key) => describeKey(key, record))
      : mapAll([group], (only) => describeGroup(only, record))
  if (options instanceof Failure) return options
  const text = limitedText(options.map((info) => (group === undefined ? `{${asList(info)}}` : asList(info))).join(' '))
  return text instanceof Failure ? text : { options, text }
}

/** Tk_ConfigureValue. */
export function getValue(request: GetRequest): Outcome<{ value: Json; text: string }> {
  const group = findGroup(compileSpecs(request.specs, request), request.option)
  const settled = group instanceof Failure ? group : current(group, request.record)
  return settled instanceof Failure ? settled : { value: settled?.value ?? null, text: settled?.text ?? '' }
}
