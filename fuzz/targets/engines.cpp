// The reference against the optimized engine. It is built once for each language.
#include "fuzz/libfuzzer/target.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"

ESODIFF_FUZZ_TARGET(esodiff::optimized_oracle(esodiff::find_language(ESODIFF_TARGET_LANGUAGE)))
