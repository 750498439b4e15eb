#!/usr/bin/env bash
# Writes the manual page from the program's own --help.
# Usage: scripts/man_page.sh PROGRAM FILE
set -euo pipefail
program=$1

# Turns one help text into roff. Its headings become the macro $1.
to_roff() {
  awk -v heading_macro="$1" '
    function text(line) {
      gsub(/\\/, "\\e", line)
      gsub(/-/, "\\-", line)
      gsub(/`/, "\\(ga", line)
      gsub(/\047/, "\\(aq", line)
      sub(/^ +/, "", line)
      return "\\&" line
    }
    /^$/ { print ".PP"; section = ""; next }
    /^Usage: / { print ".PP\n.B " text(substr($0, 8)); next }
    /^[A-Z][a-z]*:$/ {
      section = substr($0, 1, length($0) - 1)
      print heading_macro " " (heading_macro == ".SH" ? toupper(section) : section)
      next
    }
    section == "" || section == "Examples" { print text($0) "\n.br"; next }
    /^  [^ ]/ {
      term = substr($0, 3)
      gap = match(term, /  +/)
      print ".TP\n.B " text(gap ? substr(term, 1, gap - 1) : term)
      if (gap) print text(substr(term, gap))
      next
    }
    { print text($0) }
  ' | uniq
}

version=$("$program" --version)
help=$("$program" --help)
commands=$(awk '/^$/ { listing = 0 } listing { print $1 } /^Commands:/ { listing = 1 }' <<<"$help")
summary=${help%%.$'\n'*}
{
  printf '%s\n' ".TH ESODIFF 1 \"\" \"$version\"" .nh '.ad l' '.SH NAME' \
    "esodiff \\- ${summary,}" '.SH SYNOPSIS'
  tail -n +2 <<<"$help" | to_roff .SH
  for command in $commands; do
    echo ".SH ESODIFF ${command^^}"
    "$program" "$command" --help | to_roff .SS
  done
} >"$2.new"
mv "$2.new" "$2"
