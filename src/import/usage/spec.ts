import { LIMITS } from '../../core/limits.ts'
import { CHANGES, NESTED_TOO_DEEPLY, SPEC_FAULTS } from '../../messages/import.ts'
import { type Changes, Looks } from '../changes.ts'
import { anyOperands, Draft, type DraftOption, oneLine, Stop } from '../draft.ts'
import { addOperand, helpOf } from './argument.ts'
import { addOption, signatureOf } from './flag.ts'
import { SpecNode } from './kdl.ts'
import { addExclusive, addGroup } from './relations.ts'

const LOOKS = `version long_version author license repository source_code_link_template min_usage_version usage
  long_about about_long about_md long_help help_long help_md before_help after_help before_long_help after_long_help
  before_help_long after_help_long before_help_md after_help_md example heading help_heading display_order note warning
  subcommand_help_heading subcommand_value_name next_line_help flatten_help term_width max_term_width help_template
  hide_default_value hide_env hide_env_values hide_possible_values hide_short_help hide_long_help value_names value_hint
  complete effect surface available_if output exit_code builtin deprecated_warn_at deprecated_remove_at help`
const DEEPEST_SET = 16

/** What a command takes over from the one above. */
interface Surroundings {
  depth: number
  passesUnknown: boolean
  /** A global flag above takes a value that may not be another flag. */
  guardsValues: boolean
}

function guardsItsValue({ behaviour }: DraftOption): boolean {
  const { type, anyWord, attached, implied } = behaviour
  return ['string', 'choice', 'list'].includes(type) && !anyWord && !attached && implied === undefined
}

class SpecReader {
  readonly looks = new Looks(LOOKS)
  private readonly sets: Map<string, SpecNode>

  constructor(root: SpecNode, changes: Changes) {
    this.sets = new Map(root.children('flagset').map((set) => [set.subject(), set]))
    for (const [name, set] of this.sets) {
      this.looks.leaveOut(
        set.unread().filter((kind) => kind !== 'flag' && kind !== 'use'),
        changes,
        name,
      )
    }
  }

  /** The `flag` nodes of a command, with each `use` replaced by those of its sets. */
  private flagsOf(node: SpecNode, depth: number): { flag: SpecNode; isOwn: boolean }[] {
    return node.children('flag', 'use').flatMap((child) => {
      if (child.kind === 'flag') return [{ flag: child, isOwn: depth === 0 }]
      return child.arguments().flatMap((name) => {
        const set = this.sets.get(name)
        if (set === undefined) throw child.fault(SPEC_FAULTS.unknownSet(name))
        if (depth === DEEPEST_SET) throw child.fault(SPEC_FAULTS.circularSet(name))
        return this.flagsOf(set, depth + 1)
      })
    })
  }

  /** Returns the keys of the flags that must come alone. */
  private addOptions(node: SpecNode, draft: Draft): string[] {
    const flags = this.flagsOf(node, 0).map((each) => ({ ...each, signature: signatureOf(each.flag) }))
    const taken = new Set(flags.flatMap(({ isOwn, signature }) => (isOwn ? signature.keys : [])))
    const isOnce = node.boolean('args_override_self') === false
    return flags.flatMap(({ flag, isOwn, signature }) => {
      if (!isOwn && signature.keys.some((key) => taken.has(key))) return []
      for (const key of signature.keys) taken.add(key)
      const isExclusive = flag.isOn('exclusive')
      const { keys } = addOption(flag, signature, draft, this.looks, isOnce)
      return isExclusive ? keys.slice(0, 1) : []
    })
  }

  /** A default command or an external one takes the word that an argument would. */
  private addFallback(node: SpecNode, draft: Draft): void {
    const { changes, fields } = draft
    const wanted = node.text('default_subcommand')
    const isExternal = node.isOn('external_subcommand')
    const found =
      draft.commands.find(({ name }) => name === wanted) ??
      draft.commands.find(({ aliases }) => wanted !== undefined && aliases.includes(wanted))
    if (wanted !== undefined && found === undefined) changes.tell(CHANGES.unknownDefault(wanted))
    if (found === undefined && !isExternal) return
    for (const { name } of draft.operands) changes.tell(CHANGES.unreachableOperand(name, found?.name ?? 'external'))
    const optional = fields.runs || undefined
    draft.operands = found === undefined ? [{ ...anyOperands(), name: 'external', optional, rest: true }] : []
    if (found === undefined) fields.flags = { ...fields.flags, passUnknown: undefined }
    else Object.assign(fields, { defaultCommand: found.name, runs: undefined })
  }

  command(node: SpecNode, draft: Draft, above: Surroundings): void {
    if (above.depth > LIMITS.commandNesting) throw new Stop(NESTED_TOO_DEEPLY)
    const { changes, fields } = draft
    const exclusives = this.addOptions(node, draft)
    const unknown = node.text('unknown_flags')
    const passesUnknown = unknown === undefined ? above.passesUnknown : unknown !== 'error'
    const guarding = draft.options.filter(guardsItsValue)
    fields.flags = {
      noAbbrev: true,
      shortEquals: true,
      passUnknown: passesUnknown || undefined,
      strict: above.guardsValues || guarding.length > 0 || undefined,
      noDefaults: node.isOn('disable_help_flag'),
    }
    fields.runs = !node.isOn('subcommand_required')
    for (const each of node.children('arg')) {
      const { name } = addOperand(each, draft)
      this.looks.leaveOut(each.unread(), changes, name)
    }
    for (const key of exclusives) addExclusive(key, draft)
    for (const group of node.children('group')) {
      addGroup(group, draft)
      this.looks.leaveOut(group.unread(), changes, group.subject())
    }
    const guardsValues = above.guardsValues || guarding.some(({ behaviour }) => behaviour.inherited)
    const below = { depth: above.depth + 1, passesUnknown, guardsValues }
    draft.commands = node.children('cmd').map((each) => this.subcommand(each, below))
    this.addFallback(node, draft)
    // An optional operand before a required one always yields here.
    node.boolean('allow_missing_positional')
    this.looks.leaveOut(node.unread(), changes)
  }

  private subcommand(node: SpecNode, above: Surroundings): Draft {
    const draft = new Draft(node.subject())
    draft.fields = { summary: helpOf(node), hidden: node.isOn('hide'), deprecated: node.text('deprecated') }
    draft.aliases = node.children('alias').flatMap((alias) => {
      if (alias.isOn('hide')) for (const name of alias.arguments()) draft.changes.tell(CHANGES.hiddenAlias(name))
      return alias.arguments()
    })
    this.command(node, draft, above)
    return draft
  }
}

/** A spec of the tool `usage`, in KDL. */
export function readUsage(text: string): Draft {
  const root = SpecNode.of(text)
  if (!['bin', 'name', 'flag', 'arg', 'cmd'].some((kind) => root.has(kind))) throw root.fault(SPEC_FAULTS.empty)
  const [bin, name] = [root.text('bin'), root.text('name')]
  const program = new Draft(bin ?? name ?? '')
  program.fields.summary = oneLine(root.text('about'))
  const reader = new SpecReader(root, program.changes)
  reader.command(root, program, { depth: 1, passesUnknown: true, guardsValues: false })
  for (const message of reader.looks.messages()) program.changes.tell(message)
  return program
}
