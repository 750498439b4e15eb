// Long-running Brainfuck programs. They are files, since scripts/benchmark.py gives them to other
// interpreters too. The work of each grows with its input.

#include <fstream>
#include <sstream>

#include "benchmarks/workload.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "interpreters/core/error.hpp"

namespace esodiff::brainfuck {
namespace {

Workload on_letters(const std::string& name, std::size_t count) {
  const std::string path = ESODIFF_BENCHMARKS_DIR "/brainfuck/" + name + ".b";
  std::ostringstream program;
  if (!(program << std::ifstream(path).rdbuf())) {
    throw Error("cannot read " + path);
  }
  std::string letters;
  for (std::size_t at = 0; at < count; ++at) {
    letters += static_cast<char>('a' + at * 7 % 26);
  }
  return {name, Case(language(), program.str(), letters, limits::budget.most), true};
}

}  // namespace

std::vector<Workload> workloads() {
  return {on_letters("divisors", 20), on_letters("binary-counter", 30),
          on_letters("running-sums", 2), on_letters("hash", 10), on_letters("tally", 30)};
}

}  // namespace esodiff::brainfuck
