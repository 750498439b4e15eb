// The parts of this language's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::clockwise {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
[[nodiscard]] std::vector<Pass> passes();
[[nodiscard]] std::optional<std::string> write_probe(const Script& script,
                                                     const Readings& readings);

inline constexpr int bits_in_character = 7;
// Reads a character and writes it. Under `input-bits=unpadded` its code must be 64 or more.
[[nodiscard]] std::string echo_commands(const Readings& readings);

}  // namespace esodiff::clockwise
