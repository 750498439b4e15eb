#!/usr/bin/env bash
# Prints the path of an LLVM program, in the first version of packages.txt that is installed.
# Usage: scripts/llvm_tool.sh clang++|clang-format|clang-tidy
set -euo pipefail
tool=${1:?usage: $0 PROGRAM}
here=$(dirname "$0")

read -ra versions < <(sed -n 's/^versions CLANG //p' "$here/packages.txt")
for version in "${versions[@]}"; do
  command -v "$tool-$version" && exit
done
# Outside Debian and Ubuntu the name has no version, and any that is not too old will do.
oldest=$(printf '%s\n' "${versions[@]}" | sort -n | head -n 1)
if [[ $("$tool" --version 2>/dev/null) =~ version\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= oldest)); then
  command -v "$tool"
  exit
fi
echo "No $tool of version $oldest or later is installed; $here/setup.sh build test installs it." >&2
exit 2
