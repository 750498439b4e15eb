// A suite on disk.
#include <fmt/format.h>

#include "harness/catalogue/suite.hpp"
#include "interpreters/core/error.hpp"

namespace esodiff {
namespace {

constexpr std::string_view suite_title = "# Conformance suite from esodiff";

constexpr std::string_view suite_readme = R"({title}: {language}

Run it with the command of your interpreter. Each program's path is added as the last argument:

    sh run.sh ./my-interpreter

Each test is five files in `tests/`:

| file | content |
|---|---|
| `NAME{extension}` | the program, in UTF-8 |
| `NAME.in` | standard input |
| `NAME.out` | the expected standard output, byte for byte |
| `NAME.status` | `halts` for exit status 0, or `fails` for an error: a status from 1 to 123 |
| `NAME.assumes` | the readings that the result depends on, one `ID=VALUE` a line |

A reading is an answer to a question that the language's description leaves open. If yours differs,
skip the tests that assume ours: `SKIP='{first_id}' sh run.sh ...`, with ids separated by spaces.

| reading | question |
|---|---|
{readings})";

constexpr std::string_view suite_runner = R"sh(#!/bin/sh
# Usage: [SKIP='ID ...'] sh run.sh COMMAND...
# Exit status: 0 all passed, 1 some failed, 2 none ran.
[ $# -gt 0 ] || { echo "usage: sh run.sh COMMAND..." >&2; exit 2; }
command -v "$1" >/dev/null || { echo "run.sh: cannot run $1" >&2; exit 2; }
if command -v timeout >/dev/null; then set -- timeout 10 "$@"; fi
actual=$(mktemp) || exit 2
trap 'rm -f "$actual"' EXIT
passed=0 failed=0 skipped=0
for program in "$(dirname "$0")"/tests/*EXTENSION; do
  name=${program%.*}
  for id in ${SKIP-}; do
    if grep -q "^${id%%=*}=" "$name.assumes"; then
      skipped=$((skipped + 1))
      continue 2
    fi
  done
  "$@" "$program" <"$name.in" >"$actual" 2>/dev/null
  status=$?
  if [ $status -eq 0 ]; then ending=halts; elif [ $status -lt 124 ]; then ending=fails; else ending=; fi
  if [ "$ending" = "$(cat "$name.status")" ] && cmp -s "$actual" "$name.out"; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    echo "FAIL $program (exit status $status; assumes: $(paste -s -d ' ' "$name.assumes"))"
  fi
done
echo "$passed passed, $failed failed, $skipped skipped"
[ $failed -eq 0 ] || exit 1
[ $passed -gt 0 ] || exit 2
)sh";

// Removes only what an earlier export wrote: each group of files that has a `.assumes`.
void clear_earlier_suite(const fs::path& folder) {
  check_suite_folder(folder);
  fs::create_directories(folder / "tests");
  std::vector<fs::path> earlier;
  for (const fs::path& file : fs::directory_iterator(folder / "tests")) {
    if (fs::exists(fs::path(file).replace_extension(".assumes"))) {
      earlier.push_back(file);
    }
  }
  for (const fs::path& file : earlier) {
    fs::remove(file);
  }
}

std::string readme_of(const SuitePlan& plan) {
  const Language& language = *plan.language;
  std::string rows;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    if (!language.questions[at].is_quirk || plan.readings[at] != 0) {
      rows += fmt::format("| `{}` | {} |\n", language.describe(Choice{at, plan.readings[at]}),
                          language.questions[at].text);
    }
  }
  return fmt::format(
      suite_readme, fmt::arg("title", suite_title), fmt::arg("language", language.title),
      fmt::arg("extension", language.extensions.front()),
      fmt::arg("first_id", language.questions.empty() ? "" : language.questions[0].id),
      fmt::arg("readings", rows));
}

}  // namespace

void check_suite_folder(const fs::path& folder) {
  if (!fs::exists(folder) || (fs::is_directory(folder) && fs::is_empty(folder))) {
    return;
  }
  const fs::path readme = folder / "README.md";
  if (!fs::is_regular_file(readme) || !read_file(readme).starts_with(suite_title)) {
    throw Error(fmt::format("{}: it is neither an empty folder nor a suite", folder.string()));
  }
}

void write_suite(const fs::path& folder, const SuitePlan& plan,
                 const std::vector<SuiteTest>& tests) {
  clear_earlier_suite(folder);
  const std::string extension(plan.language->extensions.front());
  write_file_atomically(folder / "README.md", readme_of(plan));
  constexpr std::string_view placeholder = "EXTENSION";
  write_file_atomically(folder / "run.sh", std::string(suite_runner)
                                               .replace(suite_runner.find(placeholder),
                                                        placeholder.size(), extension));
  for (const SuiteTest& test : tests) {
    const std::string stem = folder / "tests" / test.name;
    std::string assumes;
    for (const std::string& reading : test.assumes) {
      assumes += reading + '\n';
    }
    write_file_atomically(stem + ".assumes", assumes);
    write_file_atomically(stem + extension, test.test_case.program);
    write_file_atomically(stem + ".in", test.test_case.input);
    write_file_atomically(stem + ".out", test.expected.output);
    write_file_atomically(stem + ".status", fmt::format("{}\n", name_of(test.expected.ending)));
  }
}

}  // namespace esodiff
