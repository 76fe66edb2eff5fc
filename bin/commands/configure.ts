import type { Source } from '../../schemas/common.ts'
import { BOUNDS, SCHEMAS } from '../../schemas/library.ts'
import { answerConfigure, prepareConfig } from '../../src/config/configure.ts'
import { FORMATS, formatOfName } from '../../src/config/files/formats.ts'
import { parseSelect, type Select } from '../../src/config/files/select.ts'
import { conversionsOf, type Specs } from '../../src/config/setting.ts'
import { variablesOf } from '../../src/config/specs.ts'
import { getOwn, setOwn } from '../../src/core/json.ts'
import { ask, define } from '../../src/library/door.ts'
import { Failure } from '../../src/messages/failure.ts'
import { readUtf8 } from '../../src/text/bytes.ts'
import { contextOf } from './context.ts'
import { compiled, readDefinition } from './document.ts'
import type { ValuesOf } from './grammar.ts'
import { nameOf, readBytes } from './input.ts'
import { report } from './shell.ts'
import { environment, STATUS, type Status, stop } from './terminal.ts'

const FILE_SUFFIX = '_FILE'

/** Puts the text of each `NAME_FILE` in `NAME`, as for the secrets that Docker mounts. Gives those names. */
function readSecrets(specs: Specs, env: Record<string, string>): Set<string> {
  const variables = new Set(variablesOf(specs))
  const read = new Set<string>()
  for (const variable of variables) {
    const pointer = variable + FILE_SUFFIX
    const path = getOwn(env, pointer)
    if (variables.has(pointer) || path === undefined) continue
    delete env[pointer]
    if (path === '') continue
    if (getOwn(env, variable)) throw stop(`${variable} and ${pointer} are both set; unset one of them`)
    // The path is not shown, since it may be the secret itself, set in the wrong variable.
    const text = readUtf8(readBytes(path, pointer))
    if (text instanceof Failure) throw stop(`the file in ${pointer} is not UTF-8`)
    setOwn(env, variable, text.replace(/^\ufeff/, '').replace(/(?<![\r\n])[\r\n]+$/, ''))
    read.add(variable)
  }
  return read
}

/** A `--format` that no file is read by would be passed over in silence. */
function checkFormat({ format, files = [] }: ValuesOf<'configure'>): void {
  if (format === undefined) return
  const known = Object.keys(FORMATS).filter((name) => name !== 'resources')
  if (!known.includes(format))
    throw stop(`there is no format "${format}"; there are ${known.join(', ')}`, STATUS.badUsage)
  const wanted = getOwn(FORMATS, format)
  if (!files.some((path) => (formatOfName(path) ?? wanted) === wanted))
    throw stop(
      '--format would not be used, since the name of each file tells another; to override one, write --file - < FILE',
      STATUS.badUsage,
    )
}

function isYaml(path: string, format = ''): boolean {
  return (formatOfName(path) ?? getOwn(FORMATS, format)) === FORMATS.yaml
}

function selectOf({ select, format, files = [] }: ValuesOf<'configure'>): Select | undefined {
  if (select === undefined) return undefined
  const parsed = parseSelect(select)
  if (parsed === undefined) throw stop('--select takes KEY=VALUE, such as profile=dev', STATUS.badUsage)
  if (!files.some((path) => isYaml(path, format)))
    throw stop('--select would not be used, since no file is YAML', STATUS.badUsage)
  return parsed
}

function fileOf(path: string, { format, encoding, expand }: ValuesOf<'configure'>, chosen: Select | undefined): object {
  const isTold = formatOfName(path) !== undefined
  if (!isTold && format === undefined)
    throw stop(`the name ${nameOf(path)} does not tell its format; give one with --format`, STATUS.badUsage)
  const base64 = readBytes(path).toString('base64')
  const select = isYaml(path, format) ? chosen : undefined
  return {
    name: nameOf(path),
    base64,
    format: isTold ? undefined : format,
    encoding,
    expand: expand || undefined,
    select,
  }
}

export async function configureCommand(values: ValuesOf<'configure'>): Promise<Status> {
  const { file, words = [], explain, shell } = values
  checkFormat(values)
  const select = selectOf(values)
  const context = await contextOf(values.context)
  const document = await readDefinition(file, 'config')
  const config = await compiled(document, (value) => define(value, SCHEMAS.ConfigDefinition, prepareConfig))
  const env = environment()
  const secrets = readSecrets(config.specs, env)
  const files = values.files?.map((path) => fileOf(path, values, select))
  // A shell has no nested variables.
  const nested = shell ? false : undefined
  const request = { argv: words, env, files, explain, nested, context, allErrors: values['all-errors'] }
  const answer = ask(request, SCHEMAS.ConfigureCall, (call) => answerConfigure(config, call), BOUNDS.storedBodyBytes)
  const sources: (Source | undefined)[] = answer.ok
    ? [
        ...Object.values(answer.sources).flatMap((each) => [each, ...(each.overrides ?? [])]),
        ...answer.warnings.map(({ source }) => source),
      ]
    : [answer.error, ...(answer.errors ?? [])].map(({ source }) => source)
  for (const source of sources)
    if (source?.variable !== undefined && secrets.has(source.variable)) source.variable += FILE_SUFFIX
  return report(answer, values, () => config.specs.settings.flatMap(conversionsOf).map(({ name }) => name))
}
