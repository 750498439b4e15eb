#!/usr/bin/env bash
# Stands in for apt-get, apt-cache, dpkg-query and dpkg-deb, by the name it is called under.
# $SYSTEM holds the lists `installed`, `offered` and `conflicts` (lines of "NEW OLD").
set -euo pipefail
last=${*: -1}

install() {
  local word old
  for word in "$@"; do
    [[ $word == -* ]] && continue
    grep -qxF -- "$word" "$SYSTEM/offered" || exit 100
    old=$(awk -v new="$word" '$1 == new { print $2 }' "$SYSTEM/conflicts")
    if [[ $options == *" --simulate "* ]]; then
      [[ -z $old ]] || echo "Remv $old [1]"
    elif [[ -n $old && $options == *" --no-remove "* ]]; then
      exit 100
    else
      sed -i "/^$old\$/d" "$SYSTEM/installed"
      echo "$word" >>"$SYSTEM/installed"
    fi
  done
}

case ${0##*/} in
  dpkg-query) grep -qxF -- "$last" "$SYSTEM/installed" && echo installed ;;
  dpkg-deb) mkdir -p "$last/usr/share/doc/$(basename "$2" .deb)" ;;
  apt-cache)
    if grep -qxF -- "$last" "$SYSTEM/offered"; then
      printf '%s:\n  Installed: (none)\n  Candidate: 1\n' "$last"
    fi
    ;;
  apt-get)
    options=" $* "
    while [[ $1 != install && $1 != update && $1 != download ]]; do shift; done
    case $1 in
      install) install "${@:2}" ;;
      download) touch "$last.deb" ;;
    esac
    ;;
esac
