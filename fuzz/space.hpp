// The programs and inputs that `exhaust` goes through: all that it knows of a language. Each
// language defines `Space space(const Readings&)` in its namespace, in fuzz/NAME/space.cpp.
#pragma once

#include <string>
#include <vector>

#include "interpreters/core/case.hpp"

namespace esodiff {

struct Extent {
  int width = 0;
  int height = 0;

  [[nodiscard]] int cells() const { return width * height; }
  bool operator==(const Extent&) const = default;
};

// From and to "WxH". "N" is Nx1. Throws an Error for other text.
[[nodiscard]] Extent parse_extent(std::string_view text);
[[nodiscard]] std::string describe(Extent extent);

struct Space {
  // Stands in a frame for a cell that takes each character of the alphabet in turn.
  static constexpr char free_cell = '\0';

  // Nothing but free cells.
  [[nodiscard]] static std::vector<std::string> rectangle(Extent extent) {
    std::string text(extent.width, free_cell);
    for (int y = 1; y < extent.height; ++y) {
      text += '\n';
      text.append(extent.width, free_cell);
    }
    return {text};
  }

  // The alphabet, in ASCII. The reference's load() must treat all of `on_sight` alike, so that the
  // choice among them can wait until a step looks at the cell.
  std::string on_sight;
  std::string at_load;
  // What only frames hold, or no program here does, and a search for witnesses chooses at load.
  std::string structural;
  // Set when the later looks of a step treat all of `on_sight` alike too.
  bool only_first_look_counts = false;

  // The programs of one size, as ASCII with LF and free cells. No program fits two of them.
  std::vector<std::string> (*frames)(Extent) = rectangle;
  std::string_view shape = "a full rectangle";  // What the frames are, for the user.

  std::vector<std::string> inputs{""};
  std::uint64_t budget = 0;

  [[nodiscard]] std::string alphabet() const { return on_sight + at_load; }

  // Each size that has programs and fits in `largest`, fewest cells first. Throws an Error when
  // `largest` itself has none.
  [[nodiscard]] std::vector<Extent> sizes_up_to(Extent largest) const;
  // How many programs these sizes have, times the inputs. Throws an Error past 64 bits.
  [[nodiscard]] std::uint64_t pairs_in(const std::vector<Extent>& sizes) const;
};

// The alphabet, the inputs and the budget, in words.
[[nodiscard]] std::string describe(const Space& space);

[[nodiscard]] Space space_of(const Language& language, const Readings& readings);

}  // namespace esodiff
