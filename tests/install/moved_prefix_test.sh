#!/usr/bin/env bash
# Installs a build to a temporary prefix, moves the prefix, and uses it.
# Usage: moved_prefix_test.sh BUILD FUZZ_TARGETS COMPILER
set -euo pipefail
# shellcheck source=tests/install/checks.sh
source "$(dirname "$0")/checks.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

expect_status 0 cmake --install "$1" --prefix "$scratch/first"
mv first "moved here"
prefix="$scratch/moved here"
if [[ -e $2/fuzz_clockwise ]]; then
  check_libfuzzer "$prefix"
else
  expect_said 'Installing without libFuzzer'
  echo "libFuzzer was not tried: $2 has no fuzz targets"
fi
check_program "$prefix"
check_outside_project "$3" outside -DCMAKE_PREFIX_PATH="$prefix"
