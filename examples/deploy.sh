#!/usr/bin/env bash
# Parses its own arguments with the argwire command. Try: deploy.sh -n --to prod web worker
set -eu

# In two steps, so that the script also ends if argwire is not installed.
assignments=$(argwire dispatch "$(dirname "$0")/deploy-catalog.yaml" --shell -- deploy "$@")
eval "$assignments"

for service in "${arg_services[@]}"; do
  echo "$service to $arg_to, waiting $arg_wait seconds, dry run: $arg_dry_run"
done
