# shellcheck shell=bash
# What an installation must be able to do. Each check works in the current folder.

unset ESODIFF_DATA ESODIFF_FUZZ_TARGETS
install_tests=$(dirname "$(realpath "${BASH_SOURCE[0]}")")

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Runs the command that follows, keeps what it prints in ./said, and wants this exit status.
expect_status() {
  local status=0
  "${@:2}" >said 2>&1 || status=$?
  ((status == $1)) || fail "status $status, not $1, from ${*:2}:"$'\n'"$(cat said)"
}

expect_said() {
  grep -qE -- "$1" said || fail "nothing matches '$1' in:"$'\n'"$(cat said)"
}

# $1 is the prefix.
check_program() {
  local esodiff=$1/bin/esodiff
  expect_status 0 "$esodiff" fuzz --cases 500 --seed 1 --out fuzzed
  expect_status 0 "$esodiff" report fuzzed
  expect_status 0 "$esodiff" check clockwise --cases 20 --seed 1 --out checked --json -- \
    "$esodiff" run '{program}'
  expect_said '"source": "corpus"'
  expect_status 1 "$esodiff" check clockwise --cases 20 --seed 1 --out blamed --stop-at-first \
    --no-reduce -- true "{program}"
  # This one takes the installed manifest and worker.
  if [[ -n ${ESODIFF_ORACLE_TURN_JAVA:-} ]]; then
    expect_status 0 "$esodiff" fuzz turn --oracle turn-java --cases 100 --seed 1 --out original
  fi
  expect_status 0 "$esodiff" oracles
  expect_said turn-java
  expect_status 0 zcat -f "$1"/share/man/man1/esodiff.1*
  expect_said '^\.SH ESODIFF CHECK$'
  expect_said '^\.B .*\\-\\-seed S$'
}

# $1 is the prefix. With no other source of cases, a missing target is exit status 2.
check_libfuzzer() {
  expect_status 0 "$1/bin/esodiff" fuzz clockwise --no-generator --time 2s --out guided
  local language
  for language in "$1"/share/esodiff/corpus/*/witnesses; do
    expect_status 0 "$1/libexec/esodiff/fuzz_$(basename "${language%/*}")" -runs=20 -seed=1
  done
}

# Builds outside/ in the folder $2 with the compiler $1; further arguments go to CMake.
check_outside_project() {
  cp -r "$install_tests/outside" "$2"
  expect_status 0 cmake -S "$2" -B "$2/build" -G Ninja -DCMAKE_CXX_COMPILER="$1" "${@:3}"
  expect_status 0 cmake --build "$2/build"
  expect_status 0 "$2/build/judge_mine"
  expect_status 1 env MY_BUG=1 "$2/build/judge_mine"
  if [[ $1 == *clang* ]]; then
    expect_status 0 "$2/build/fuzz_mine" -runs=1000 -seed=1
    expect_status 77 env MY_BUG=1 "$2/build/fuzz_mine" -runs=100000 -seed=1 -error_exitcode=77
    expect_said 'esodiff: the engine'
  fi
}
