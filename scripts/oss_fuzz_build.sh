#!/usr/bin/env bash
# The build.sh of an OSS-Fuzz or ClusterFuzzLite project. Builds each language's fuzz target with
# $CXX, $CXXFLAGS and $LIB_FUZZING_ENGINE, and puts it in $OUT with a seed corpus and a dictionary.
set -euo pipefail
: "${CXX:?}" "${CXXFLAGS:?}" "${LIB_FUZZING_ENGINE:?}" "${OUT:?}"

# OSS-Fuzz runs a copy of this file, $SRC/build.sh, in the Dockerfile's WORKDIR.
root=
for folder in "$(dirname "$(realpath "$0")")/.." "$PWD" ${SRC:+"$SRC" "$SRC"/*}; do
  if grep -qs '^project(esodiff ' "$folder/CMakeLists.txt"; then
    root=$(realpath "$folder")
    break
  fi
done
[[ -n $root ]] || { echo "$0: the source of esodiff is not above this script, in the working folder or under \$SRC" >&2; exit 2; }
work=$(realpath -m "${WORK:-$root/build}/oss-fuzz")
mkdir -p "$OUT"
out=$(realpath "$OUT")

# A kept cache would hold on to the flags of another sanitizer.
cmake --fresh -S "$root" -B "$work" -G Ninja -DESODIFF_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" \
  -DESODIFF_BUILD_PROGRAM=OFF -DESODIFF_BUILD_TESTS=OFF -DESODIFF_INSTALL=OFF
cmake --build "$work" --target fuzz_targets write_seeds

rm -rf "$work/seeds"
"$work/harness/targets/write_seeds" "$root/corpus" "$work/seeds"
for dictionary in "$work"/seeds/*.dict; do
  target=$(basename "$dictionary" .dict)
  cp "$work/$target" "$dictionary" "$out"
  (cd "$work/seeds/$target" && cmake -E tar cf "$out/${target}_seed_corpus.zip" --format=zip -- *)
done
