// The patterns that two texts from the same place in an interpreter's output could both be.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace esodiff {

enum class FrameSide : std::uint8_t { before, after };  // The program's output.

// Whether text could be an interpreter's own, and not a byte gone astray. `is_spelled` tells that
// the language writes only a few values, which punctuation cannot be taken for.
[[nodiscard]] bool could_be_decoration(std::string_view text, bool is_spelled);

// The most literal first. Each has fixed text where it meets the program's output.
[[nodiscard]] std::vector<std::string> frame_patterns(std::string_view one, std::string_view other,
                                                      FrameSide side, bool is_spelled);

}  // namespace esodiff
