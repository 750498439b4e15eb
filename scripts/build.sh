#!/usr/bin/env bash
# Installs what is missing, and builds esodiff and its sanitized fuzz targets, without the tests.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/setup.sh build
cmake --preset release -DESODIFF_BUILD_TESTS=OFF --log-level=WARNING
cmake --build --preset release
cmake --preset sanitized -DESODIFF_BUILD_TESTS=OFF --log-level=WARNING
cmake --build --preset sanitized
