#!/usr/bin/env bash
# Installs the missing Debian 12 packages for the given purposes of packages.txt.
# Usage: scripts/setup.sh PURPOSE...
set -euo pipefail

list=$(dirname "$0")/packages.txt
if (($# == 0)); then
  echo "usage: $0 PURPOSE...; $list names the purposes" >&2
  exit 2
fi

wanted=()
for purpose in "$@"; do
  mapfile -t packages < <(awk -v purpose="$purpose" \
    '$1 == purpose { for (i = 2; i <= NF; i++) print $i }' "$list")
  if ((${#packages[@]} == 0)); then
    echo "$0: $list has no purpose '$purpose'" >&2
    exit 2
  fi
  wanted+=("${packages[@]}")
done

if ! command -v apt-get >/dev/null; then
  echo "No apt-get here: going on as if the equivalents of these were installed: ${wanted[*]}" >&2
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  if [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) != installed* ]]; then
    missing+=("$package")
  fi
done
if ((${#missing[@]} == 0)); then
  exit 0
fi

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "$0: no sudo here; as root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
  apt=(sudo "${apt[@]}")
fi
echo "Installing ${missing[*]}" >&2
# One unreachable source fails the update, though the others may have all that is needed.
"${apt[@]}" update >&2 || true
"${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2
