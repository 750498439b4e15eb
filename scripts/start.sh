#!/usr/bin/env bash
# Installs what is missing, builds esodiff and its fuzz targets, runs a short campaign and prints
# the path of its report. Arguments go to `esodiff fuzz`, whose exit status this keeps.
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

# Ctrl-C ends the campaign with its summary; the report still follows.
is_interrupted=0
trap 'is_interrupted=1' INT
status=0
build/release/esodiff fuzz "${length[@]}" --out esodiff-out "$@" || status=$?
if ((status <= 1 || is_interrupted)) && ! build/release/esodiff report "$out" >&"$report_stream"; then
  ((status == 1)) || status=2
fi
exit "$status"
