#include "fuzz/streetcode/drawing.hpp"

#include <algorithm>

#include "fuzz/streetcode/driving.hpp"

namespace esodiff::streetcode {
namespace {

constexpr std::array<Position, 4> block_cells{{{0, 0}, {1, 0}, {0, 1}, {1, 1}}};

// The top-left cells of the blocks that can be reached from the first `C`.
std::vector<Position> blocks_from_car(const Canvas& program) {
  const int width = program.width();
  std::vector<bool> is_listed(program.rows.size() * width);
  std::vector<Position> blocks;
  const auto visit = [&](Position block) {
    const auto is_wall = [&](Position offset) {
      return is_wall_cell(program.at({block.x + offset.x, block.y + offset.y}));
    };
    if (block.x >= 0 && block.y >= 0 && block.x + 1 < width && block.y + 1 < program.height() &&
        !is_listed[block.y * width + block.x] && std::ranges::none_of(block_cells, is_wall)) {
      is_listed[block.y * width + block.x] = true;
      blocks.push_back(block);
    }
  };
  for (int y = 0; y < program.height() && blocks.empty(); ++y) {
    if (const std::size_t x = program.rows[y].find(U'C'); x != std::u32string::npos) {
      for (const Position offset : block_cells) {
        visit({static_cast<int>(x) - offset.x, y - offset.y});
      }
    }
  }
  for (std::size_t next = 0; next < blocks.size(); ++next) {
    for (int side = 0; side < 4; ++side) {
      visit(moved(blocks[next], turned(Heading::east, side)));
    }
  }
  return blocks;
}

void trim(Canvas& canvas) {
  for (std::u32string& row : canvas.rows) {
    row.erase(row.find_last_not_of(U' ') + 1);
  }
}

}  // namespace

Canvas redrawn(const Canvas& program) {
  const std::vector<Position> blocks = blocks_from_car(program);
  if (blocks.empty()) {
    return {};
  }
  const Position origin{std::ranges::min(blocks, {}, &Position::x).x - 1,
                        std::ranges::min(blocks, {}, &Position::y).y - 1};
  Canvas streets;
  for (const Position block : blocks) {
    for (const Position offset : block_cells) {
      streets.set({block.x + offset.x - origin.x, block.y + offset.y - origin.y}, U'#');
    }
  }
  Canvas drawing;
  const int width = streets.width();
  for (int y = 0; y <= streets.height(); ++y) {
    for (int x = 0; x <= width; ++x) {
      const auto either = [&](int dx, int dy) {
        return streets.at({x + dx, y + dy}) != U' ' || streets.at({x - dx, y - dy}) != U' ';
      };
      drawing.set({x, y}, either(0, 0) ? program.at({origin.x + x, origin.y + y})
                                       : wall_between(either(0, 1), either(1, 0),
                                                      either(1, 1) || either(1, -1)));
    }
  }
  trim(drawing);
  return drawing;
}

bool is_well_drawn(const Case& test_case) {
  Canvas program(test_case.program);
  trim(program);
  return !program.rows.empty() && redrawn(program).rows == program.rows;
}

}  // namespace esodiff::streetcode
