#!/usr/bin/env bash
# Branch coverage of interpreters/ from the corpus alone, or of the optimized engines from a campaign.
set -euo pipefail
cd "$(dirname "$0")/.."

usage() {
  echo "usage: scripts/coverage.sh [--campaign TIME] [--missed]" >&2
  exit 2
}

least_percent=95
campaign_time=
list_missed=false
while (($#)); do
  case $1 in
    --campaign) (($# > 1)) || usage; campaign_time=$2; shift ;;
    --missed) list_missed=true ;;
    *) usage ;;
  esac
  shift
done
# A profile's format is that of the compiler's own version.
clang=$(scripts/llvm_tool.sh clang++)
cov=$("$clang" -print-prog-name=llvm-cov)
profdata=$("$clang" -print-prog-name=llvm-profdata)
for tool in "$cov" "$profdata"; do
  command -v "$tool" >/dev/null || { echo "$tool is missing: run scripts/setup.sh build" >&2; exit 2; }
done

build=build/coverage
esodiff=$build/esodiff
flags="-fprofile-instr-generate;-fcoverage-mapping;-fprofile-update=atomic"
flags+=";-mllvm=-runtime-counter-relocation"
cmake --preset release -B "$build" -DESODIFF_BUILD_TESTS=OFF -DESODIFF_COVERAGE_FLAGS="$flags" \
  -DCMAKE_EXE_LINKER_FLAGS=-fprofile-instr-generate >/dev/null
cmake --build "$build" --target esodiff >&2

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# %c counts straight into the file, since replay runs an engine in a child that writes nothing at exit.
export LLVM_PROFILE_FILE=$scratch/%c%m.profraw

if [[ -n $campaign_time ]]; then
  "$esodiff" fuzz --no-corpus --no-libfuzzer --time "$campaign_time" --seed 1 --out "$scratch/out" >&2
  sources=(interpreters/*/optimized)
else
  "$esodiff" replay corpus >&2
  # Saved cases bypass the loader, so the source files are run too. Exit status 2 is a refusal.
  for file in corpus/source-forms/*; do
    "$esodiff" run "$file" >/dev/null 2>&1 || (($? == 2))
    "$esodiff" run "$file" --clean >/dev/null 2>&1 || (($? == 2))
  done
  sources=(interpreters)
fi

"$profdata" merge -sparse "$scratch"/*.profraw -o "$scratch/profile"
llvm_cov() {
  "$cov" "$1" "$esodiff" -instr-profile "$scratch/profile" "${@:2}" "${sources[@]}"
}
if $list_missed; then
  llvm_cov export -format lcov | awk -F '[:,]' -v root="$PWD/" '
    $1 == "SF" { file = substr($0, 4); if (index(file, root) == 1) file = substr(file, length(root) + 1) }
    $1 == "BRDA" && ($5 == "-" || $5 == 0) { print file ":" $2 ": branch " $4 " not taken" }'
fi
# The last three columns of the report are the branches, those missed, and their share.
llvm_cov report | awk -v least="$least_percent" '
  $(NF > 2 ? NF - 2 : 1) ~ /^[0-9]+$/ && $1 != "TOTAL" && $(NF - 1) > 0 {
    printf "%-48s %4d of %4d missed\n", $1, $(NF - 1), $(NF - 2)
  }
  $1 == "TOTAL" { all = $(NF - 2); taken = all - $(NF - 1) }
  END {
    printf "%d of %d branches taken: %.1f%% (needed: %d%%)\n", taken, all, all ? 100 * taken / all : 0, least
    exit !(all > 0 && 100 * taken >= least * all)
  }'
