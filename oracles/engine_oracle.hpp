// Engines in process, as oracles. This is also how a C++ user puts their own Engine under test.
#pragma once

#include "oracles/oracle.hpp"

namespace esodiff {

// An engine that follows each Case's readings; its whole Outcome is compared.
[[nodiscard]] OracleSource engine_oracle(std::string name, const Language& language,
                                         std::function<std::unique_ptr<Engine>()> make_engine);

[[nodiscard]] OracleSource optimized_oracle(const Language& language);

// The reference under fixed readings, seen as an external interpreter would be seen.
[[nodiscard]] OracleSource profile_oracle(const Language& language, const Readings& readings);

}  // namespace esodiff
