// Bytes as a message shows them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace esodiff {

// In double quotes, in ASCII with C's escapes, and cut short when long.
[[nodiscard]] std::string quoted_bytes(std::string_view bytes, std::size_t most_shown = 40);

}  // namespace esodiff
