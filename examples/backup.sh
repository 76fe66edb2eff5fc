#!/bin/sh
# Parses its own arguments through argwire. Try: backup.sh -vk3 --every 1.5h "my notes"
set -eu

table='[
  {"key": "--keep", "aliases": ["-k"], "type": "int", "min": 1, "default": 7, "help": "Copies to keep"},
  {"key": "--every", "type": "duration", "default": "1d", "help": "Time between copies"},
  {"key": "--verbose", "aliases": ["-v"], "type": "flag", "help": "Say more"}
]'

# Each word gets a first letter, so that jq cannot take it for an option of its own.
for word do
  shift
  set -- "$@" "x$word"
done
answer=$(
  jq -n --argjson table "$table" '{dialect: "gnu", $table, argv: (["backup"] + [$ARGS.positional[][1:]])}' --args "$@" |
    curl -sS --fail-with-body --json @- ${ARGWIRE_TOKEN:+--oauth2-bearer "$ARGWIRE_TOKEN"} \
      "${ARGWIRE_URL:-http://127.0.0.1:3000}/v1/argv/parse"
)
field() { printf '%s' "$answer" | jq -r "$1"; }

case $(field '.error.code // "ok"') in
  ok) ;;
  help) field .error.message; exit 0 ;;
  *) field '.error | "backup: \(.message)", (.suggestions[0] // empty | "Did you mean \(.)?")' >&2; exit 2 ;;
esac

echo "keep $(field .values.keep) copies, one every $(field .values.every) seconds, verbose: $(field .values.verbose)"
field '.leftovers[1:][] | "back up: \(.)"'
