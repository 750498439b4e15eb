#!/usr/bin/env bash
# Installs the missing packages for the given purposes of packages.txt. It never removes one.
# Usage: scripts/setup.sh PURPOSE...
set -euo pipefail

root=$(realpath "$(dirname "$0")/..")
list=$root/scripts/packages.txt
unpacked=$root/build/unpacked

stop() {
  echo "$0: $*" >&2
  exit 2
}

(($# > 0)) || stop "name a purpose of $list"
wanted=()
for purpose in "$@"; do
  mapfile -t packages < <(awk -v purpose="$purpose" \
    '$1 == purpose && $1 != "versions" { for (i = 2; i <= NF; i++) print $i }' "$list")
  ((${#packages[@]} > 0)) || stop "$list has no purpose '$purpose'"
  wanted+=("${packages[@]}")
done

if ! command -v apt-get >/dev/null; then
  echo "No apt-get here: going on as if the equivalents of these were installed: ${wanted[*]%=*}" >&2
  exit 0
fi

is_installed() {
  [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ||
    -e $unpacked/usr/share/doc/$1 ]]
}

# apt-cache takes an unknown name for a pattern, so its answer must be about this very name.
is_offered() {
  [[ $'\n'$(LC_ALL=C apt-cache policy "$1" 2>/dev/null) =~ $'\n'"$1:"$'\n'[^$'\n']*$'\n'\ *Candidate:\ [0-9] ]]
}

is_within_reach() { is_installed "$1" || is_offered "$1"; }

# Prints the version that the word $1 in the package name $2 stands for.
choose_version() {
  local versions version check checks=(is_installed is_offered)
  read -ra versions < <(sed -n "s/^versions $1 //p" "$list")
  [[ $1 != LINTER ]] || checks=(is_within_reach)
  for check in "${checks[@]}"; do
    for version in "${versions[@]}"; do
      "$check" "${2/$1/$version}" && echo "$version" && return
    done
  done
  echo "${versions[0]}"
}

# Sets `missing` to what must be installed, and `extras` to the absent packages that are optional.
find_missing() {
  local package word
  local -A chosen=()
  missing=() extras=()
  for package in "${wanted[@]}"; do
    if [[ $package == *=* ]] && command -v "${package#*=}" >/dev/null; then
      continue
    fi
    package=${package%=*}
    if [[ $package =~ [[:upper:]]+ ]]; then
      word=${BASH_REMATCH[0]}
      : "${chosen[$word]:=$(choose_version "$word" "$package")}"
      package=${package/$word/${chosen[$word]}}
    fi
    if is_installed "${package%\?}"; then
      continue
    elif [[ $package != *\? ]]; then
      missing+=("$package")
    elif is_offered "${package%\?}"; then
      missing+=("${package%\?}")
    else
      extras+=("${package%\?}")
    fi
  done
}

removals_for() {
  LC_ALL=C apt-get --simulate install --no-install-recommends "$@" 2>/dev/null |
    awk '$1 == "Remv" { printf "%s%s", gap, $2; gap = " " }' || true
}

# Debian's versions of Boost exclude each other. Only headers are needed, so they can lie in build/.
unpack_boost_if_it_conflicts() {
  local package removals download kept=()
  for package in "${missing[@]}"; do
    if [[ $package == libboost* ]] && removals=$(removals_for "$package") && [[ -n $removals ]]; then
      echo "Installing $package would remove $removals, so it is unpacked in $unpacked" >&2
      mkdir -p "$root/build"
      download=$(mktemp -d -p "$root/build")
      if ! (cd "$download" && apt-get -q download "$package" && dpkg-deb -x ./*.deb files) >&2; then
        rm -rf "$download"
        stop "cannot download $package; run apt-get update as root, and try again"
      fi
      rm -rf "$unpacked"
      mv "$download/files" "$unpacked"
      rm -rf "$download"
    else
      kept+=("$package")
    fi
  done
  missing=("${kept[@]}")
}

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
can_install=true
if ((EUID != 0)); then
  command -v sudo >/dev/null || can_install=false
  apt=(sudo "${apt[@]}")
fi

find_missing
if ((${#missing[@]} > 0)) && $can_install; then
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update >&2 || true
  find_missing
fi
((${#extras[@]} == 0)) || echo "apt does not offer ${extras[*]}; their tests will be skipped" >&2
unpack_boost_if_it_conflicts
((${#missing[@]} > 0)) || exit 0

$can_install || stop "no sudo here; as root, run: apt-get install --no-remove ${missing[*]}"
for package in "${missing[@]}"; do
  is_offered "$package" || stop "apt offers neither $package nor another version that $list allows"
done
removals=$(removals_for "${missing[@]}")
[[ -z $removals ]] || stop "installing ${missing[*]} would remove $removals; nothing was changed"
echo "Installing ${missing[*]}" >&2
"${apt[@]}" install -y --no-remove --no-install-recommends "${missing[@]}" >&2
