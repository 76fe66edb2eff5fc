import type { Operand } from '../../schemas/catalog.ts'
import type { Json } from '../../schemas/common.ts'
import type { TableFlags } from '../../schemas/table.ts'
import { isJsonObject } from '../core/json.ts'
import { LIMITS } from '../core/limits.ts'
import { CHANGES, NESTED_TOO_DEEPLY, tooManyCommands } from '../messages/import.ts'
import { Looks } from './changes.ts'
import { anyOperands, type Behaviour, Draft, type DraftOption, oneLine, SEVERAL_WORDS, Stop } from './draft.ts'
import { expected, Fields, isText, SOURCE } from './json-fields.ts'

const LOOKS = `icon priority displayName insertValue replaceValue filterStrategy debounce generators isDangerous
  additionalSuggestions suggestCurrentToken isScript isModule type previewComponent description`

/** Some specs write the placeholder into the key, as in `--output=FILE`. */
const KEY_WITH_VALUE = /^(--?[^=]+)=(.*)$/s
const PLACEHOLDER = /^[^a-z]*$/

/** What an `Arg` says, for an option and an operand alike. */
type Argument = Pick<Operand, 'help' | 'optional' | 'multiple' | 'rest' | 'suggestions' | 'completes'> & {
  name: string | undefined
  default: string | undefined
}

function namesOf(fields: Fields): string[] {
  const name = fields.text('name')
  const names = name === undefined ? fields.texts('name') : [name]
  if (names === undefined || names.length === 0) throw expected('names', fields.at('name'))
  return names.map((each) => each.trim())
}

function deprecationOf(fields: Fields): string | undefined {
  const details = fields.takeIf('deprecated', isJsonObject)
  if (details === undefined) return fields.isOn('deprecated') && ''
  return typeof details.description === 'string' ? details.description : ''
}

function suggestionsOf(fields: Fields): string[] | undefined {
  const items = fields.takeIf('suggestions', (value) => Array.isArray(value)) ?? []
  const words = items.flatMap((item) => (isJsonObject(item) ? (item.name ?? []) : item)).filter(isText)
  return words.length === 0 ? undefined : [...new Set(words)]
}

function completionOf(fields: Fields): Operand['completes'] {
  const templates = [fields.peek('template')].flat()
  const completes = templates.includes('filepaths') ? 'file' : templates.includes('folders') ? 'directory' : undefined
  if (completes !== undefined) fields.take('template')
  return completes
}

function valuesOf(args: readonly Argument[], isRepeatable: boolean): Behaviour {
  const [first] = args
  if (first === undefined) return { type: isRepeatable ? 'counter' : 'flag' }
  const { suggestions, completes } = first
  const hints = { placeholder: first.name, suggestions, completes }
  const multiple = isRepeatable || undefined
  const minCount = args.filter((each) => !each.optional).length
  if (args.some((each) => each.multiple)) return { minCount: minCount || undefined, ...SEVERAL_WORDS, ...hints }
  if (args.length > 1 && minCount < args.length) {
    return { type: 'genfunc', minCount: minCount || undefined, maxCount: args.length, multiple, ...hints }
  }
  if (args.length > 1) return { type: 'string', count: args.length, multiple }
  if (first.optional) return { type: 'string', implied: first.default ?? '', multiple, ...hints }
  return { type: 'string', default: isRepeatable ? undefined : first.default, multiple, ...hints }
}

class FigReader {
  readonly looks = new Looks(LOOKS)
  private count = 0

  command(fields: Fields, inherited: TableFlags, depth: number): Draft {
    if (depth > LIMITS.commandNesting) throw new Stop(NESTED_TOO_DEEPLY)
    if (++this.count > LIMITS.commands) throw new Stop(tooManyCommands({}))
    const [name = '', ...aliases] = namesOf(fields)
    const draft = new Draft(name)
    const flags = this.flags(fields, inherited, draft)
    draft.aliases = aliases
    draft.fields = {
      summary: oneLine(fields.text('description')),
      hidden: fields.isOn('hidden'),
      deprecated: deprecationOf(fields),
      runs: !fields.isOn('requiresSubcommand'),
      flags,
    }
    draft.operands = this.arguments(fields, draft).map((each, place) => ({
      ...each,
      name: each.name || `arg${place + 1}`,
      type: 'string',
      default: each.optional && !each.multiple ? each.default : undefined,
    }))
    draft.options = fields.children('options').flatMap((each) => this.option(each, draft))
    draft.commands = fields.children('subcommands').map((each) => this.command(each, flags, depth + 1))
    const { options } = draft
    const isPair = ({ keys, behaviour }: DraftOption): boolean =>
      behaviour.attached === true && !keys[0]?.startsWith('-')
    // As in `dd if=a of=b`.
    if (
      options.length > 0 &&
      options.every(isPair) &&
      draft.commands.length === 0 &&
      !draft.operands.some((each) => each.afterDashes)
    ) {
      draft.fields.dialect = 'pairs'
      draft.fields.flags = undefined
      for (const { behaviour } of options) behaviour.attached = undefined
    }
    if (fields.take('loadSpec') !== undefined) {
      draft.changes.tell(CHANGES.notLoaded)
      if (draft.operands.length === 0) draft.operands = [anyOperands()]
    }
    this.looks.leaveOut(fields.unread(), draft.changes)
    return draft
  }

  /** A command without `parserDirectives` has those of the one above. */
  private flags(fields: Fields, inherited: TableFlags, draft: Draft): TableFlags {
    const directives = fields.child('parserDirectives')
    if (directives === undefined) return inherited
    const noClusters = directives.isOn('flagsArePosixNoncompliant')
    const stopAtOperand = directives.isOn('optionsMustPrecedeArguments')
    this.looks.leaveOut(directives.unread(), draft.changes)
    return { ...inherited, shortEquals: inherited.shortEquals ?? noClusters, noClusters, stopAtOperand }
  }

  private arguments(fields: Fields, draft: Draft, key?: string): Argument[] {
    const list = Array.isArray(fields.peek('args')) ? fields.children('args') : [fields.child('args') ?? []].flat()
    return list.map((each) => {
      const name = oneLine(each.text('name'))
      const owner = key ?? name ?? 'args'
      const isCommand = each.isOn('isCommand')
      const isVariadic = each.isOn('isVariadic')
      const takesOptions = isVariadic && each.peek('optionsCanBreakVariadicArg') === false
      const rest = (key === undefined && (isCommand || takesOptions)) || undefined
      if (isCommand) draft.changes.tell(CHANGES.innerCommand(owner))
      if (!takesOptions || rest) each.take('optionsCanBreakVariadicArg')
      const optional = each.isOn('isOptional')
      const multiple = isVariadic ?? rest
      const hasDefault = !multiple && (key === undefined ? optional : list.length === 1)
      const argument = {
        name,
        help: key === undefined ? oneLine(each.text('description')) : undefined,
        optional,
        multiple,
        rest,
        default: hasDefault ? (each.text('default') ?? each.number('default')?.toString()) : undefined,
        suggestions: suggestionsOf(each),
        completes: completionOf(each),
      }
      this.looks.leaveOut(each.unread(), draft.changes, owner)
      return argument
    })
  }

  private option(fields: Fields, draft: Draft): DraftOption[] {
    const names = namesOf(fields)
    const [owner = ''] = names
    const args = this.arguments(fields, draft, owner)
    const keys = names.map((name) => {
      const [, key, value = ''] = KEY_WITH_VALUE.exec(name) ?? []
      if (key === undefined || (args.length === 0 && !PLACEHOLDER.test(value))) return name
      if (args.length === 0) args.push({ name: value, default: undefined })
      draft.changes.tell(CHANGES.keyChanged(name, key))
      return key
    })
    // Fig shows `--` as an option. Here it ends the options of every command.
    if (keys.length === 1 && owner === '--') {
      const name = args[0]?.name || 'rest'
      if (args.length > 0 && !draft.operands.some((each) => each.multiple)) {
        draft.operands.push({ ...anyOperands(), name, afterDashes: true })
      }
      return []
    }
    if (args.length > 1) draft.changes.tell(CHANGES.severalValues(owner))
    const times = fields.peek('isRepeatable')
    const isRepeatable = fields.isOn('isRepeatable') ?? (typeof times === 'number' && times > 1)
    const values = valuesOf(args, isRepeatable)
    if (isRepeatable && !args[0]?.optional && args[0]?.default !== undefined) draft.changes.leaveOut('default', owner)
    const isSeparated = fields.takeIf('requiresSeparator', (value) => value === '=') ?? fields.isOn('requiresSeparator')
    const needsEquals = fields.isOn('requiresEquals') ?? isSeparated
    // Many specs ask for `=` where the program does not. It decides the meaning only of a value that is optional.
    const attached =
      (needsEquals !== undefined &&
        (values.implied !== undefined || (values.type === 'string' && args.length === 1 && !owner.startsWith('-')))) ||
      undefined
    if (needsEquals !== undefined && !attached) draft.changes.leaveOut('requiresSeparator', owner)
    if (args.length === 0 && keys.includes('--help')) values.type = 'help'
    const behaviour: Behaviour = Object.assign(values, {
      attached,
      help: oneLine(fields.text('description')),
      required: fields.isOn('isRequired'),
      inherited: fields.isOn('isPersistent'),
      hidden: fields.isOn('hidden'),
      deprecated: deprecationOf(fields),
    })
    const option = { keys, behaviour, conflicts: fields.texts('exclusiveOn'), requires: fields.texts('dependsOn') }
    this.looks.leaveOut(fields.unread(), draft.changes, owner)
    return [option]
  }
}

/** A completion spec of Fig, as JSON. */
export function readFig(source: Json): Draft {
  const reader = new FigReader()
  const fields = new Fields(source, SOURCE)
  // A spec does not say what `-d=x` gives. Programs with subcommands mostly read `x`, and those built on getopt `=x`.
  const shortEquals = fields.peek('subcommands') !== undefined || undefined
  const program = reader.command(fields, { noAbbrev: true, shortEquals }, 1)
  for (const message of reader.looks.messages()) program.changes.tell(message)
  return program
}
