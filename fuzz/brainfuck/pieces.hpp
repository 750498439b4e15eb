// Stretches of a program that optimizing interpreters fold, and near misses of them.
#pragma once

#include <string>

#include "fuzz/random.hpp"

namespace esodiff::brainfuck {

// The input byte at which a piece that reads in a loop stops.
inline constexpr char sentinel = '!';

// Its brackets match. It is meant to start with zeros under the pointer and to its right: elsewhere
// it is more likely to fail, or never to end.
[[nodiscard]] std::string random_piece(Random& random);

}  // namespace esodiff::brainfuck
