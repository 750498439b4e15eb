#include "fuzz/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "fuzz/quoted_bytes.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

constexpr int longest_side = 64;

std::optional<int> parse_side(std::string_view digits) {
  int side = 0;
  const char* const end = std::from_chars(digits.data(), digits.data() + digits.size(), side).ptr;
  const bool is_number = end == digits.data() + digits.size();
  return is_number && side >= 1 && side <= longest_side ? std::optional(side) : std::nullopt;
}

}  // namespace

Extent parse_extent(std::string_view text) {
  const std::size_t cross = text.find('x');
  const std::optional<int> width = parse_side(text.substr(0, cross));
  const std::optional<int> height =
      cross == std::string_view::npos ? 1 : parse_side(text.substr(cross + 1));
  if (!width || !height) {
    throw Error(fmt::format("a size is written WxH, each from 1 to {}, not '{}'", longest_side,
                            printable(text)));
  }
  return {*width, *height};
}

std::string describe(Extent extent) { return fmt::format("{}x{}", extent.width, extent.height); }

std::string describe(const Space& space) {
  const auto quoted = [](const std::string& bytes) { return quoted_bytes(bytes, bytes.size()); };
  std::vector<std::string> inputs(space.inputs.size());
  std::ranges::transform(space.inputs, inputs.begin(), quoted);
  return fmt::format("cells from {}, input {}, at most {} steps", quoted(space.alphabet()),
                     fmt::join(inputs, " or "), space.budget);
}

std::vector<Extent> Space::sizes_up_to(Extent largest) const {
  if (frames(largest).empty()) {
    throw Error(fmt::format("no program has the size {}: each is {}", describe(largest), shape));
  }
  std::vector<Extent> sizes;
  for (Extent size{1, 1}; size.height <= largest.height; ++size.height) {
    for (size.width = 1; size.width <= largest.width; ++size.width) {
      if (!frames(size).empty()) {
        sizes.push_back(size);
      }
    }
  }
  std::ranges::sort(sizes, {}, [](Extent size) { return std::pair(size.cells(), size.height); });
  return sizes;
}

std::uint64_t Space::pairs_in(const std::vector<Extent>& sizes) const {
  std::uint64_t total = 0;
  for (const Extent size : sizes) {
    bool overflows = false;
    for (const std::string& frame : frames(size)) {
      std::uint64_t pairs = inputs.size();
      for (auto left = std::ranges::count(frame, free_cell); left > 0; --left) {
        overflows |= __builtin_mul_overflow(pairs, alphabet().size(), &pairs);
      }
      overflows |= __builtin_add_overflow(total, pairs, &total);
    }
    if (overflows) {
      throw Error(
          fmt::format("the size is too large: at {} there are 2^64 pairs of a program and "
                      "an input, or more",
                      describe(size)));
    }
  }
  return total;
}

#define ESODIFF_LANGUAGE(name)  \
  namespace name {              \
  Space space(const Readings&); \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

Space space_of(const Language& language, const Readings& readings) {
#define ESODIFF_LANGUAGE(known)    \
  if (language.name == #known) {   \
    return known::space(readings); \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  throw Error(std::string(language.name) + " is not in the registry");
}

}  // namespace esodiff
