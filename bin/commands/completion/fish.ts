import { functionNameFor, type Rules } from './rules.ts'

// In the script below, `FN` stands for the name of the program's functions. It walks as the one in `bourne.ts` does.

const WALK = String.raw`
function FN_rule
    set -l place (contains -i -- $argv[1] $FN_names); or return 1
    string split -- \t $FN_words[$place]
    return 0
end

function FN_offer --argument-names name lead dashed
    set -l offer (FN_rule $name); or return 0
    set -l typed (string sub -s (math (string length -- "$lead") + 1) -- (commandline -ct))
    switch $offer[1]
        case file
            string join \n -- "$lead"(__fish_complete_path "$typed")
        case directory
            string join \n -- "$lead"(__fish_complete_directories "$typed")
    end
    set -e offer[1]
    while set -q offer[1]
        if test "$dashed" = yes; or not string match -q -- '-*' $offer[1]
            printf '%s%s\t%s\n' "$lead" $offer[1] "$offer[2]"
        end
        set -e offer[1..2]
    end
end

function FN
    set -l words (commandline -opc)
    set -e words[1]
    set -l state 0
    set -l operands 0
    set -l owed 0
    set -l ended no
    set -l key
    set -l next
    while set -q words[1]
        set -l word $words[1]
        if test $owed -gt 0
            set owed (math $owed - 1)
        else if test $ended = no; and contains -- $word --
            set ended yes
        else if test $ended = no; and set key (FN_rule "key $state $word")
            set owed (string replace rest 1000000 -- $key[1])
        else if test $ended = no -a $operands = 0; and set next (FN_rule "command $state $word")
            set state $next
        else if test $ended = no; and string match -q -- '-*=*' $word; and FN_rule "key $state "(string split -m1 -- = $word)[1] >/dev/null
        else if set next (FN_rule "default $state")
            set state $next
            continue
        else if test $ended = no; and string match -qr -- '^-[^0-9]' $word
            # In a cluster such as -am, only the last letter can take the next word.
            set -l letters (string split -- '' $word)[2..-1]
            while set key (FN_rule "key $state -$letters[1]"); and test $key[1] = 0
                set -e letters[1]
            end
            if test (count $letters) = 1; and set -q key[1]
                set owed (string replace rest 1000000 -- $key[1])
            end
        else
            set operands (math $operands + 1)
        end
        set -e words[1]
    end
    if test $owed -gt 0
        FN_offer $key[2] '' yes
        return
    end
    set -l typed (commandline -ct)
    set -l dashed (string match -q -- '-*' "$typed"; and echo yes; or echo no)
    set -l found
    while true
        if test $ended = no
            set -l lead (string match -r -- '^[^=:]+[=:]' "$typed")
            if set -q lead[1]; and set key (FN_rule "key $state "(string trim -r -c = -- $lead))
                FN_offer $key[2] $lead yes
                return
            end
            test $operands = 0; and set -a found (FN_offer "commands $state" '' $dashed)
            set -a found (FN_offer "keys $state" '' $dashed)
        end
        if begin
                test $ended = yes; and set next (FN_rule "operand $state dashes")
            end; or set next (FN_rule "operand $state $operands"); or set next (FN_rule "operand $state more")
            test $ended = no -a $dashed = yes; or set -a found (FN_offer $next '' $ended)
        end
        set next (FN_rule "default $state"); or break
        set state $next
    end
    # Where nothing else can come, the keys are offered before a dash is typed.
    if not set -q found[1]; and test $ended = no; and test -z "$typed"
        FN_offer "keys $state" '' yes
    end
    string join \n -- $found
end

complete -c PROGRAM -e
complete -c PROGRAM -f -a '(FN)'
`

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`
}

export function fishScript(program: string, rules: Rules): string {
  const name = functionNameFor(program)
  const list = (variable: string, items: string[]): string =>
    `set -g ${name}_${variable} \\\n    ${items.join(' \\\n    ')}\n`
  const names = list('names', [...rules.keys()].map(quoted))
  const words = list(
    'words',
    [...rules.values()].map((each) => each.map(quoted).join('\\t')),
  )
  const code = WALK.replace(/FN|PROGRAM/g, (mark) => (mark === 'FN' ? name : quoted(program)))
  return `# Completion of ${program} for fish, written by argwire.\n\n${names}${words}${code}`
}
