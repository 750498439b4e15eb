#!/usr/bin/env bash
# Runs the named linters, or all of them, and fails if any complains.
# Usage: scripts/lint.sh [clang-format] [shellcheck] [flake8] [mypy] [eslint] [javac] [clang-tidy]
set -euo pipefail
cd "$(dirname "$0")/.."

# Not `git ls-files`: an unpacked archive is linted too.
folders=(.ci benchmarks cli fuzz harness interpreters oracles properties samples scripts tests)
mapfile -t cpp < <(find "${folders[@]}" -name '*.cpp' -o -name '*.hpp')
mapfile -t shell < <(find "${folders[@]}" -name '*.sh' -o -path .ci/run)
mapfile -t python < <(find "${folders[@]}" -name '*.py')
mapfile -t typed_python < <(find oracles scripts -name '*.py')
mapfile -t javascript < <(find "${folders[@]}" -name '*.js' -o -name '*.[cm]js')
mapfile -t java < <(find oracles -name '*.java')

# The units in build/lint/libraries are other people's code, or generated.
tidy() {
  cmake --preset lint --log-level=WARNING >/dev/null || return
  local units file
  mapfile -t units < <(sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' build/lint/compile_commands.json |
    grep -v /build/lint/libraries/ | sort -u)
  for file in "${cpp[@]}"; do
    if [[ $file == *.cpp ]] && ! grep -qF "/$file" build/lint/compile_commands.json "${units[@]}"; then
      echo "$file is in no target, so clang-tidy would not see it" >&2
      return 1
    fi
  done
  printf '%s\0' "${units[@]}" | xargs -0 -n 1 -P "$(nproc)" \
    "$(scripts/llvm_tool.sh clang-tidy)" -p build/lint --quiet --config-file .clang-tidy \
    --extra-arg=-fno-caret-diagnostics
}

lint() {
  case $1 in
    clang-format) "$(scripts/llvm_tool.sh clang-format)" --dry-run --Werror "${cpp[@]}" ;;
    shellcheck) shellcheck "${shell[@]}" ;;
    flake8) flake8 "${python[@]}" ;;
    mypy) mypy --strict --cache-dir build/lint/mypy "${typed_python[@]}" ;;
    # Debian's, since a newer one does not read .eslintrc.js. A node from elsewhere needs the path.
    eslint) NODE_PATH=/usr/share/nodejs /usr/bin/eslint --format unix "${javascript[@]}" ;;
    javac)
      javac -Xlint:all -Werror --add-exports=java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED \
        -d build/lint/classes "${java[@]}"
      ;;
    clang-tidy) tidy ;;
    *) echo "$0: no linter is called '$1'" >&2 && exit 2 ;;
  esac
}

(($# > 0)) || set -- clang-format shellcheck flake8 mypy eslint javac clang-tidy
failed=()
for linter in "$@"; do
  echo "Linting: $linter"
  lint "$linter" || failed+=("$linter")
done
if ((${#failed[@]} > 0)); then
  echo "These linters failed: ${failed[*]}" >&2
  exit 1
fi
