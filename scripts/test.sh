#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the linters and the tests.
# Arguments go to ctest.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh build test
for preset in release sanitized; do
  cmake --preset "$preset" --log-level=WARNING
  cmake --build --preset "$preset"
done
cmake --build --preset sanitized --target planted_fuzz_target
scripts/lint.sh
ctest --preset release --parallel "$(nproc)" "$@"
