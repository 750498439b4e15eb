#!/usr/bin/env bash
# Builds and tests everything but the fuzz targets with the libraries under PREFIX, and with its
# g++ if it has one. Not part of CI. The system supplies what the prefix lacks.
# Usage: scripts/test_prefix.sh PREFIX [CMAKE OPTION...]
# One way to make a prefix of the newest versions:
#   micromamba create -p PREFIX -c conda-forge gxx fmt libboost-devel tomlplusplus cli11 \
#     nlohmann_json utfcpp pugixml gtest gmock benchmark rapidcheck
set -euo pipefail
prefix=$(realpath -e "${1:?usage: $0 PREFIX [CMAKE OPTION...]}")
cd "$(dirname "$0")/.."

compiler=$prefix/bin/g++
[[ -x $compiler ]] || compiler=g++
build=build/prefix-$(basename "$prefix")
cmake --fresh --preset gcc -B "$build" -DCMAKE_CXX_COMPILER="$compiler" \
  -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_RPATH="$prefix/lib" \
  -DCMAKE_INSTALL_RPATH="$prefix/lib" -DESODIFF_INSTALL=OFF "${@:2}"
echo "Libraries in use:"
grep -E '^(Boost|CLI11|fmt|nlohmann_json|tomlplusplus|GTest)_DIR:' "$build/CMakeCache.txt"
cmake --build "$build"
ctest --test-dir "$build" --output-on-failure --no-tests=error --parallel "$(nproc)"
