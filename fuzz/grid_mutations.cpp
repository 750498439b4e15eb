#include "fuzz/grid_mutations.hpp"

#include <algorithm>

namespace esodiff {

char32_t odd_cell(Random& random) {
  using namespace std::string_view_literals;
  return random.pick_from(U"\t\v\f\0x\x1c\x7f\x85\u00a0\u00e9\u2003\u2588\u3000\U0001F422"sv);
}

void mutate_grid(Random& random, std::u32string_view cells, Canvas& canvas) {
  const char32_t cell = random.one_in(40) ? odd_cell(random) : random.pick_from(cells);
  if (canvas.width() == 0) {
    canvas.set({0, 0}, cell);
    return;
  }
  const auto somewhere = [&] {
    return Position{random.below(canvas.width()), random.below(canvas.height())};
  };
  const Position at = somewhere();
  std::u32string& row = canvas.rows[at.y];
  const std::size_t in_row = std::min<std::size_t>(at.x, row.size());
  switch (random.below(20)) {
    case 0:
      canvas.erase_rows(at.y);
      break;
    case 1:
      canvas.erase_columns(at.x);
      break;
    case 2:
      canvas.rows.insert(canvas.rows.begin() + at.y, std::u32string(row));
      break;
    case 3:
      canvas.duplicate_column(at.x);
      break;
    case 4:
      canvas.rows.insert(canvas.rows.begin() + at.y + random.below(2),
                         std::u32string(row.size(), cell));
      break;
    case 5:
      canvas.insert_column(at.x + random.below(2), cell);
      break;
    case 6:
      row.insert(in_row, 1, cell);
      break;
    case 7:
      row.erase(in_row, random.one_in(2) ? 1 : row.size());
      break;
    case 8: {
      const Position other = somewhere();
      const char32_t moved = canvas.at(other);
      canvas.set(other, canvas.at(at));
      canvas.set(at, moved);
      break;
    }
    case 9:
      canvas.has_final_line_ending = !canvas.has_final_line_ending;
      break;
    default:
      canvas.set(at, cell);
  }
}

void splice_grids(Random& random, const Canvas& donor, Canvas& canvas) {
  const Position from{random.below(donor.width()), random.below(donor.height())};
  if (random.one_in(4)) {
    canvas.rows.resize(random.below(canvas.height() + 1));
    canvas.rows.insert(canvas.rows.end(), donor.rows.begin() + from.y, donor.rows.end());
    return;
  }
  const Position to = random.one_in(2)
                          ? from
                          : Position{random.below(canvas.width()), random.below(canvas.height())};
  const int width = 1 + random.below(donor.width() - from.x);
  const int height = 1 + random.below(donor.height() - from.y);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      canvas.set({to.x + x, to.y + y}, donor.at({from.x + x, from.y + y}));
    }
  }
}

}  // namespace esodiff
