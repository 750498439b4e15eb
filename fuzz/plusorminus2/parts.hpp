// The parts of this language's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::plusorminus2 {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
[[nodiscard]] std::vector<Pass> passes();
[[nodiscard]] std::optional<std::string> write_probe(const Script& script,
                                                     const Readings& readings);

}  // namespace esodiff::plusorminus2
