#include "fuzz/quoted_bytes.hpp"

#include <fmt/format.h>

namespace esodiff {

std::string quoted_bytes(std::string_view bytes, std::size_t most_shown) {
  std::string shown = "\"";
  for (const char byte : bytes.substr(0, most_shown)) {
    if (byte == '"' || byte == '\\' || byte == '\n') {
      shown += {'\\', byte == '\n' ? 'n' : byte};
    } else if (byte >= ' ' && byte <= '~') {
      shown += byte;
    } else {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
  return shown + (bytes.size() > most_shown ? fmt::format("\"... ({} bytes)", bytes.size()) : "\"");
}

}  // namespace esodiff
