#!/usr/bin/env bash
# Prints docs/options.md from the program's own --help.
# Usage: scripts/options_page.sh PROGRAM > docs/options.md
set -euo pipefail
program=${1:?usage: $0 PROGRAM > docs/options.md}

fenced() {
  printf '\n%s\n%s\n%s\n' '```text' "$1" '```'
}

help=$("$program" --help)
commands=$(awk '/^$/ { listing = 0 } listing { print $1 } /^Commands:/ { listing = 1 }' <<<"$help")
cat <<'END'
# Commands and options

<!-- Generated: scripts/options_page.sh build/release/esodiff > docs/options.md -->

A FILE that ends in `.json` is a [case or a finding](formats.md); any other is a
[program](languages/README.md). TIME is written like `500ms`, `30s`, `5m`, `2h` or `1d`. Colour is used
only on a terminal, and never when `NO_COLOR` is set.
END
fenced "$help"
for command in $commands; do
  help=$("$program" "$command" --help)
  printf '\n## %s\n' "$command"
  fenced "$help"
done
