import { quoted } from '../shell.ts'
import { functionNameFor, type Rules } from './rules.ts'

// In the scripts below, `%{` stands for the `${` of a shell, and `FN` for the name of the program's functions.

/** Takes the words after the program's name, up to the cursor. Sets `lead`, `typed`, `paths`, `offered` and `helps`. */
const WALK = `
FN_offer() {
  FN_rule "$1" || return 0
  set -- "%{rule[@]}"
  [[ $1 == words ]] || paths=$1
  shift
  while (($# > 0)); do
    if [[ $1 == "$typed"* && ($typed == -* || $1 != -* || $dashed == yes) ]]; then offered+=("$1") helps+=("$2"); fi
    shift 2
  done
}

FN_key() {
  FN_rule "key $state $1" || return 1
  set -- "%{rule[@]}"
  owed=$1 offer=$2
  [[ $owed != rest ]] || owed=1000000
}

FN_walk() {
  local state=0 operands=0 owed=0 offer= ended= dashed=yes word letters
  local -a rule
  while (($# > 1)); do
    word=$1
    if ((owed > 0)); then owed=$((owed - 1))
    elif [[ -z $ended && $word == -- ]]; then ended=yes
    elif [[ -z $ended ]] && FN_key "$word"; then :
    elif [[ -z $ended && $operands == 0 ]] && FN_rule "command $state $word"; then state=%{rule[*]}
    elif [[ -z $ended && $word == -*=* ]] && FN_rule "key $state %{word%%=*}"; then :
    elif FN_rule "default $state"; then state=%{rule[*]}; continue
    elif [[ -z $ended && $word == -[!0-9]* ]]; then
      # In a cluster such as -am, only the last letter can take the next word.
      letters=%{word#-}
      while FN_key "-%{letters:0:1}" && ((owed == 0)); do letters=%{letters:1}; done
      ((%{#letters} == 1)) || owed=0
    else operands=$((operands + 1))
    fi
    shift
  done
  typed=$1
  if ((owed > 0)); then FN_offer "$offer"; return; fi
  while :; do
    if [[ -z $ended ]]; then
      if [[ $typed == *=* ]] && FN_key "%{typed%%=*}"; then lead=%{typed%%=*}=
      elif [[ $typed == *:* ]] && FN_key "%{typed%%:*}:"; then lead=%{typed%%:*}:
      fi
      if [[ -n $lead ]]; then typed=%{typed#"$lead"} dashed=yes; FN_offer "$offer"; return; fi
      dashed=no
      ((operands > 0)) || FN_offer "commands $state"
      FN_offer "keys $state"
    fi
    if [[ -n $ended ]] && FN_rule "operand $state dashes" || FN_rule "operand $state $operands" || FN_rule "operand $state more"; then
      [[ -z $ended && $typed == -* ]] || FN_offer "%{rule[*]}"
    fi
    FN_rule "default $state" || break
    state=%{rule[*]}
  done
  # Where nothing else can come, the keys are offered before a dash is typed.
  if [[ -z $ended && -z $typed && -z $paths && %{#offered[@]} == 0 ]]; then dashed=yes; FN_offer "keys $state"; fi
}
`

const BASH = String.raw`
FN() {
  local lead= typed= paths= word= kept= quote= opened= place path
  local -a words=() offered=() helps=()
  local line=%{COMP_LINE-}
  line=%{line:0:%{COMP_POINT:-%{#line}}}
  if [[ -z $line ]]; then words=("%{COMP_WORDS[@]:0:COMP_CWORD}") word=%{COMP_WORDS[COMP_CWORD]-}; fi
  # Bash splits words at "=" and ":" and leaves their quotes on, so the line is split again here.
  local character started= escaped=
  for ((place = 0; place < %{#line}; place++)); do
    character=%{line:place:1}
    if [[ -n $escaped ]]; then word+=$character escaped=
    elif [[ $character == \\ && $quote != \' ]]; then escaped=yes
    elif [[ $character == "$quote" ]]; then quote=
    elif [[ -n $quote ]]; then word+=$character
    elif [[ $character == [\"\'] ]]; then quote=$character opened=$word
    elif [[ $character == [[:space:]] ]]; then
      [[ -z $started ]] || words+=("$word")
      word= kept= started=
      continue
    else
      word+=$character
      if [[ $character == [=:] && %{COMP_WORDBREAKS-} == *"$character"* ]]; then kept=$word; fi
    fi
    started=yes
  done
  [[ -z $quote ]] || kept=$opened
  words+=("$word")
  FN_walk "%{words[@]:1}"
  COMPREPLY=()
  if [[ -n $paths ]]; then
    while IFS= read -r path; do offered+=("$path"); done < <(compgen -A "$paths" -- "$typed")
    # Bash then quotes each word itself, and marks folders.
    compopt -o filenames 2>/dev/null
  fi
  for word in %{offered[@]+"%{offered[@]}"}; do
    word=$lead$word
    word=%{word#"$kept"}
    if [[ -z $paths ]]; then
      if [[ -z $quote ]]; then printf -v word %q "$word"
      elif [[ $word == *[\"\'\\\$\BACKTICK!]* ]]; then continue
      fi
    fi
    COMPREPLY+=("$word")
  done
}

complete -F FN PROGRAM
`

const ZSH = String.raw`
FN() {
  local lead= typed= paths= place result=1
  local -a offered helps shown
  () { emulate -L zsh; FN_walk "$@" } "%{(@Q)words[2,CURRENT-1]}" "%{(Q)PREFIX}"
  [[ -z $lead ]] || compset -P "%{(b)lead}"
  for ((place = 1; place <= $#offered; place++)); do
    shown+=("%{%{offered[place]//\\/\\\\}//:/\\:}%{helps[place]:+:%{helps[place]//\\/\\\\}}")
  done
  (($#shown)) && _describe word shown && result=0
  [[ $paths == file ]] && _files && result=0
  [[ $paths == directory ]] && _files -/ && result=0
  return result
}

# From a folder of fpath, this file is itself the function that completes.
if [[ %{zsh_eval_context[-1]} == loadautofunc ]]; then FN "$@"; fi
compdef FN PROGRAM
`

function scriptOf(program: string, rules: Rules, door: string): string {
  const name = functionNameFor(program)
  const cases = [...rules].map(([rule, words]) => `    ${quoted(rule)}) rule=(${words.map(quoted).join(' ')}) ;;\n`)
  const code = (WALK + door).replace(/%\{|BACKTICK|FN|PROGRAM/g, (mark) => {
    return mark === 'FN' ? name : mark === 'PROGRAM' ? quoted(program) : mark === 'BACKTICK' ? '`' : '${'
  })
  return `${name}_rule() {\n  case $1 in\n${cases.join('')}    *) return 1 ;;\n  esac\n}\n${code}`
}

export function bashScript(program: string, rules: Rules): string {
  return `# Completion of ${program} for Bash, written by argwire.\n\n${scriptOf(program, rules, BASH)}`
}

export function zshScript(program: string, rules: Rules): string {
  return `#compdef ${program}\n# Completion of ${program} for zsh, written by argwire.\n\n${scriptOf(program, rules, ZSH)}`
}
