#!/usr/bin/env bash
# Installs what is missing, builds esodiff and its fuzz targets, runs a short campaign, checks a
# sample interpreter, and prints the path of the campaign's report. Arguments go to `esodiff fuzz`,
# whose exit status this keeps.
set -euo pipefail
cd "$(dirname "$0")/.."

# Exit status 1 is for findings alone.
scripts/build.sh >&2 || exit 2

out=esodiff-out
length=(--time 20s)
report_stream=1
previous=
for word in "$@"; do
  [[ $previous == --out ]] && out=$word
  case $word in
    --out=*) out=${word#--out=} ;;
    --time | --time=* | --cases | --cases=*) length=() ;;
    --json) report_stream=2 ;;
    -h | --help) exec build/release/esodiff fuzz --help ;;
  esac
  previous=$word
done

# Its finding stays out of the campaign's folder, and out of the exit status.
check_sample() {
  local sample=clockwise_with_a_planted_bug status=0
  printf '\n%s\n%s\n\n' "Now a sample: samples/$sample.cpp has one bug, planted on purpose." \
    "\$ esodiff check clockwise -- build/release/$sample {program}"
  build/release/esodiff check clockwise --seed 1 --cases 100 --no-corpus --time 10s \
    --out build/sample-out -- "build/release/$sample" '{program}' || status=$?
  if ((status == 1)); then
    printf '\n%s\n\n' "That is the planted bug. Check an interpreter of your own in the same way."
  else
    echo "$0: the check of the sample ended with status $status, not with its planted bug" >&2
  fi
}

# Ctrl-C ends the campaign with its summary; the report still follows.
is_interrupted=0
trap 'is_interrupted=1' INT
status=0
build/release/esodiff fuzz "${length[@]}" --out esodiff-out "$@" || status=$?
if ((status <= 1 && !is_interrupted)); then
  check_sample >&"$report_stream"
fi
if ((status <= 1 || is_interrupted)) && ! build/release/esodiff report "$out" >&"$report_stream"; then
  ((status == 1)) || status=2
fi
exit "$status"
