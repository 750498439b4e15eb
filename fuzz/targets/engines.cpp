// The reference against the optimized engine. It is linked once for each language.
#include "fuzz/libfuzzer/target.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"

extern const char* const target_language;

ESODIFF_FUZZ_TARGET(esodiff::optimized_oracle(esodiff::find_language(target_language)))
