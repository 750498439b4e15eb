#include <algorithm>

#include "fuzz/random.hpp"
#include "fuzz/relation.hpp"
#include "fuzz/turn/symmetry.hpp"
#include "fuzz/twin.hpp"
#include "interpreters/turn/language.hpp"
#include "interpreters/turn/settings.hpp"

namespace esodiff::turn {
namespace {
namespace twins {

bool is_two_cells(const Case& test_case, char32_t cell) {
  return cell > 0xFFFF && test_case.readings.is(CellUnit::utf16);
}

bool has_bit_cell(const Case& test_case) {
  return test_case.program.find('O') != std::string::npos;
}

// The canvas, when moving its cells about keeps both the shape of the grid and what PCs do on it.
std::optional<Canvas> movable_canvas(const Case& test_case) {
  std::optional<Canvas> canvas = editable_canvas(test_case);
  if (!canvas || (test_case.readings.is(CellOrder::listed) && has_bit_cell(test_case))) {
    return std::nullopt;
  }
  const int width = canvas->width();
  for (const std::u32string& row : canvas->rows) {
    if ((std::ssize(row) < width && test_case.readings.is(ShortRows::outside)) ||
        std::ranges::any_of(row, [&](char32_t cell) { return is_two_cells(test_case, cell); })) {
      return std::nullopt;
    }
  }
  return canvas;
}

Canvas turned(Canvas canvas, std::uint64_t quarters) {
  for (std::uint64_t done = 0; done < quarters; ++done) {
    canvas = quarter_turned(canvas);
  }
  return canvas;
}

std::optional<Case> rotate(const Case& test_case, std::uint64_t variant) {
  const std::optional<Canvas> canvas = movable_canvas(test_case);
  return canvas ? twin_with(test_case, turned(*canvas, 1 + variant % 3).text()) : std::nullopt;
}

std::string complement_bytes(std::string bytes) {
  for (char& byte : bytes) {
    byte = static_cast<char>(~byte);
  }
  return bytes;
}

std::string complement_bits(std::string bits) {
  for (char& bit : bits) {
    bit = bit == '0' ? '1' : '0';
  }
  return bits;
}

std::optional<Case> mirror(const Case& test_case, std::uint64_t variant) {
  const std::optional<Canvas> canvas = movable_canvas(test_case);
  if (!canvas || test_case.readings.is(PartialByte::padded) ||
      test_case.settings[setting::bit_output] != 0 || !test_case.readings.is(OutputForm::bytes) ||
      !test_case.readings.is(InputForm::bytes) ||
      (test_case.readings.is(SilentOnCell::counts_as_zero) && has_bit_cell(test_case))) {
    return std::nullopt;
  }
  Canvas image = canvas->mirrored();
  image.translate(U"/\\<>", U"\\/><");
  // A program may be its own image: the twin still has another input and another output.
  Case twin = test_case;
  twin.program = turned(image, variant % 4).text();
  twin.input = complement_bytes(test_case.input);
  return twin;
}

std::optional<Case> change_walls(const Case& test_case, std::uint64_t variant) {
  constexpr std::u32string_view open_cells = U" ./\\-|NZ+O^>v<";
  constexpr std::string_view walls = "#X*=0onzV_";
  std::optional<Canvas> canvas = editable_canvas(test_case);
  if (!canvas) {
    return std::nullopt;
  }
  Random random(variant);
  bool has_changed = false;
  for (std::u32string& row : canvas->rows) {
    for (char32_t& cell : row) {
      if (open_cells.find(cell) == std::u32string_view::npos && !is_two_cells(test_case, cell)) {
        const char32_t wall = variant < walls.size() ? walls[variant] : random.pick(walls);
        has_changed = has_changed || wall != cell;
        cell = wall;
      }
    }
  }
  return has_changed ? twin_with(test_case, canvas->text()) : std::nullopt;
}

// The two halves share no row and no column, so a PC that leaves one never meets the other.
std::optional<Case> add_reversed_copy(const Case& test_case, std::uint64_t variant) {
  std::optional<Canvas> upper = movable_canvas(test_case);
  if (!upper || test_case.program.find_first_of("^>v<") == std::string::npos) {
    return std::nullopt;
  }
  Canvas lower = turned(*upper, 2);
  if (variant % 2 == 1) {
    std::swap(*upper, lower);
  }
  const std::size_t width = lower.width();
  for (const std::u32string& row : lower.rows) {
    upper->rows.push_back(std::u32string(width, U' ') + row);
  }
  upper->pad();
  return twin_with(test_case, upper->text(), {.extra = std::max(width, lower.rows.size())});
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "rotation",
       .statement = "Rotating the grid, with `/` and `\\`, `-` and `|`, `N` and `Z` and the arrows "
                    "mapped, changes nothing. Under `short-rows=outside` the rows must be of one "
                    "length, under `cell-order=listed` there must be no `O`, and under "
                    "`cell-unit=utf16` no character outside the basic plane.",
       .twin = twins::rotate},
      {.name = "mirror",
       .statement =
           "A mirror image with complemented input gives complemented output. It needs "
           "what `rotation` needs, `partial-byte=dropped`, input and output in bytes, and no `O` "
           "under `silent-on-cell=counts-as-zero`.",
       .twin = twins::mirror,
       .map_output = twins::complement_bytes,
       .map_bits = twins::complement_bits},
      {.name = "wall-character",
       .statement = "Which character forms a wall does not matter. Under `cell-unit=utf16` a "
                    "character outside the basic plane is left as it is.",
       .twin = twins::change_walls},
      {.name = "pc-order",
       .statement = "The order of the PCs does not matter: a half-turned copy of the program lists "
                    "them backwards, and set corner to corner with it reads and writes the same "
                    "bits in the same cycles. Only the step count changes. It needs what "
                    "`rotation` needs.",
       .twin = twins::add_reversed_copy,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::turn
