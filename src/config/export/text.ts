import { alignRows, type Row } from '../../core/columns.ts'
import { ENGLISH } from '../../messages/language.ts'
import { describe } from '../../values/parameter.ts'
import { targetOf } from '../convert.ts'
import { splitRaw } from '../raw.ts'
import { type Setting, type Specs, variableOf } from '../setting.ts'

const PLAIN_IN_DOTENV = /^[\w.,:/@%+=-]*$/
const ESCAPED_IN_DOTENV = new Map(Object.entries({ '\n': '\\n', '\r': '\\r' }))
const MARKDOWN = /[\\`*_[\]<>|&~#!]/g

function shownDefault({ isSecret, defaultText, spec }: Setting): string | undefined {
  return isSecret || spec.dontSetDefault ? undefined : defaultText
}

/** A sample and a table have places of their own for the default and the variable. */
function notesOn(setting: Setting, isWhole: boolean): string {
  const { spec } = setting
  const own = isWhole ? { default: shownDefault(setting), variable: variableOf(setting) } : { default: undefined }
  const parameter = { help: spec.help, isRequired: spec.required === true, constraints: spec, ...own }
  return describe(parameter, ENGLISH, setting.isSecret ? 'secret' : '')
}

/** Every key of each setting, those of its synonyms too. */
function keysBySetting({ keyList }: Specs): Map<Setting | undefined, string[]> {
  const keys = new Map<Setting | undefined, string[]>()
  for (const { setting, text, spec } of keyList) {
    const known = keys.get(setting) ?? []
    keys.set(setting, known)
    known.push(text, ...(spec.aliases ?? []))
  }
  return keys
}

/** The page for `--help`. */
export function helpText(specs: Specs): string {
  const keys = keysBySetting(specs)
  const options: Row[] = []
  const others: Row[] = []
  for (const setting of specs.settings) {
    const notes = notesOn(setting, true)
    const label = keys.get(setting)?.join(', ')
    if (label === undefined) others.push([setting.name, notes])
    else options.push([setting.spec.type === 'boolean' ? label : `${label} <${setting.spec.type}>`, notes])
  }
  const rest = others.length === 0 ? [] : ['', 'Settings without an option:', ...others]
  return alignRows(['Options:', ...options, ['--help', 'Show this help'], ...rest]).join('\n')
}

function dotenvValue(setting: Setting, text: string): string {
  const { type } = setting.spec
  // In a variable, a list with such marks would be taken for JSON, or earn a warning.
  const isDoubtful = (type === 'list' || type === 'dict') && /^\s*[[{]|\\/.test(text)
  const hasCommas = (type === 'list' || type === 'dict') && setting.spec.separator === undefined && text.includes(',')
  const items = isDoubtful || hasCommas ? splitRaw(targetOf(setting), text) : text
  const value = typeof items === 'string' ? items : JSON.stringify(items)
  if (PLAIN_IN_DOTENV.test(value)) return value
  if (!/['\r\n]|\\$/.test(value)) return `'${value}'`
  return `"${value.replace(/["$\\\r\n]/g, (mark) => ESCAPED_IN_DOTENV.get(mark) ?? `\\${mark}`)}"`
}

/** A line for each variable. One that could not give its setting the default, and no more, is commented out. */
export function dotenvSample(specs: Specs): string {
  const blocks = specs.settings.flatMap((setting) => {
    const variable = variableOf(setting)
    if (variable === undefined) return []
    const text = shownDefault(setting)
    const isLive =
      /^[\p{L}\p{N}_.-]+$/u.test(variable) &&
      specs.variables.exact(variable)?.length === 1 &&
      (text === undefined ? !setting.spec.allowEmpty : !text.includes('\0'))
    const line = `${variable}=${text === undefined ? '' : dotenvValue(setting, text)}`
    const comments = [notesOn(setting, false), isLive ? '' : line]
      .filter(Boolean)
      .flatMap((each) => each.split(/[\r\n\0]+/))
    return [[...comments.map((comment) => `# ${comment}\n`), isLive ? `${line}\n` : ''].join('')]
  })
  return blocks.join('\n')
}

function code(text: string | undefined): string {
  if (!text) return text === undefined ? '' : '`""`'
  const content = text.replace(/[\r\n]+/g, ' ')
  // Nothing escapes a backtick in a code span, and a backslash before a bar would undo the bar's own.
  return /[`\\]/.test(content) ? plain(content) : `\`${content.replaceAll('|', '\\|')}\``
}

function plain(text: string): string {
  return text.replace(MARKDOWN, '\\$&').replace(/[\r\n]+/g, ' ')
}

export function markdownTable(specs: Specs): string {
  const keys = keysBySetting(specs)
  const rows = specs.settings.map((setting) => [
    code(setting.name),
    setting.spec.type,
    code(shownDefault(setting)),
    code(variableOf(setting)),
    keys.get(setting)?.map(code).join(', ') ?? '',
    plain(notesOn(setting, false)),
  ])
  const heading = ['Name', 'Type', 'Default', 'Variable', 'Option', 'Description']
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('')
}
