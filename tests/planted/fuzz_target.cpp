// A fuzz target with a planted bug. It takes its language from its file's name, fuzz_LANG.
#include <cerrno>

#include "fuzz/libfuzzer/target.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/support/faulty_oracle.hpp"

static esodiff::OracleSource planted_oracle() {
  const std::string_view name = program_invocation_short_name;
  const esodiff::Language& language = esodiff::find_language(name.substr(name.find('_') + 1));
  return esodiff::test::with_mistake(optimized_oracle(language), esodiff::test::repeats_first_byte);
}

ESODIFF_FUZZ_TARGET(planted_oracle())
