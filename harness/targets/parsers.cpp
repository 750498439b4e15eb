// Every parser of files and replies, on the same bytes.
#include "harness/parsers/parsers.hpp"

#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const esodiff::Parser& parser : esodiff::all_parsers()) {
    feed(parser, {reinterpret_cast<const char*>(data), size});
  }
  return 0;
}
