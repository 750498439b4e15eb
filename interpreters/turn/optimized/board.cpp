#include "interpreters/turn/optimized/board.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "interpreters/turn/language.hpp"

namespace esodiff::turn::optimized {
namespace {

// While a row is loaded, the low bits of a shape mark the cells that go on a list.
constexpr unsigned start_mark = 8;  // With the heading.
constexpr unsigned store_mark = 4;

constexpr std::array<Shape, 256> marked_shapes = [] {
  std::array<Shape, 256> shapes{};
  shapes.fill(make_shape(Kind::wall));
  shapes[' '] = shapes['.'] = make_shape(Kind::plain);
  shapes['/'] = make_shape(Kind::slash);
  shapes['\\'] = make_shape(Kind::backslash);
  shapes['-'] = make_shape(Kind::dash);
  shapes['|'] = make_shape(Kind::bar);
  shapes['Z'] = make_shape(Kind::letter_z);
  shapes['N'] = make_shape(Kind::letter_n);
  shapes['+'] = make_shape(Kind::plus);
  shapes['O'] = make_shape(Kind::empty_store, store_mark);
  for (unsigned heading = 0; heading < 4; ++heading) {
    shapes[static_cast<unsigned char>(">v<^"[heading])] =
        make_shape(Kind::plain, start_mark | heading);
  }
  return shapes;
}();

// The low bit of each byte says whether that cell is a wall.
std::uint64_t eight_walls(const Shape* first) {
  const std::uint64_t shapes = eight_shapes(first);
  return (shapes >> 7) & (shapes >> 6) & 0x0101010101010101U;
}

}  // namespace

void Board::load(const Grid& grid, const Readings& readings) {
  limits::padded_area.check(grid.padded_area());
  straight_dies_ = readings.is(StraightAtWall::dies);
  reads_keep_ = readings.is(CellRead::keeps);
  silence_vetoes_ = readings.is(SilentWriter::vetoes);
  // One border column serves both sides.
  stride_ = grid.width() + 1;
  size_ = stride_ * (grid.height() + 2);
  shapes_.assign(size_ + 64, make_shape(Kind::outside));
  starts_.clear();
  stores_.clear();
  store_hash_ = 0;
  const bool padded = readings.is(ShortRows::padded);
  for (int y = 0; y < grid.height(); ++y) {
    const std::string_view row = grid.row(y);
    const std::uint32_t first_cell = (y + 1) * stride_;
    load_row(row, first_cell);
    if (padded) {
      std::fill_n(&shapes_[first_cell + row.size()], grid.width() - row.size(),
                  make_shape(Kind::plain));
    }
  }
  limits::pcs.check(starts_.size());
  mark_walls();
}

void Board::load_row(std::string_view row, std::uint32_t first_cell) {
  Shape* const shapes = shapes_.data();
  std::uint32_t cell = first_cell;
  for (const char character : row) {
    const Shape marked = marked_shapes[static_cast<unsigned char>(character)];
    shapes[cell] = marked & 0xF0;
    if (marked % 16 != 0) [[unlikely]] {
      if ((marked & start_mark) != 0) {
        starts_.push_back(cell * pose_count + make_pose(marked, straight));
      } else {
        stores_.push_back(cell);
      }
    }
    ++cell;
  }
}

void Board::mark_walls() {
  const std::uint32_t stride = stride_;
  Shape* const end = shapes_.data() + size_ - stride;
  for (Shape* at = shapes_.data() + stride; at < end; at += sizeof(std::uint64_t)) {
    const std::uint64_t shapes = eight_shapes(at) | eight_walls(at + 1) |
                                 eight_walls(at + stride) << 1 | eight_walls(at - 1) << 2 |
                                 eight_walls(at - stride) << 3;
    std::memcpy(at, &shapes, sizeof shapes);
  }
}

// The three kinds of store differ in their low two bits.
std::uint32_t Board::store_word(std::size_t word) const {
  std::uint32_t bits = 0;
  for (std::size_t at = word * 16; at < std::min(word * 16 + 16, stores_.size()); ++at) {
    bits |= (shapes_[stores_[at]] >> 4 & 3U) << (at % 16 * 2);
  }
  return bits;
}

void Board::save_stores(std::vector<std::uint32_t>& words) const {
  for (std::size_t word = 0; word < store_words(); ++word) {
    words.push_back(store_word(word));
  }
}

bool Board::stores_are(std::span<const std::uint32_t> words) const {
  std::uint32_t difference = 0;
  for (std::size_t word = 0; word < store_words(); ++word) {
    difference |= words[word] ^ store_word(word);
  }
  return difference == 0;
}

void Board::restore_stores(std::span<const std::uint32_t> words) {
  constexpr unsigned high_bits = static_cast<unsigned>(Kind::empty_store) & ~3U;
  for (std::size_t at = 0; at < stores_.size(); ++at) {
    set_store(stores_[at], static_cast<Kind>(high_bits | (words[at / 16] >> (at % 16 * 2) & 3)));
  }
}

void Board::list_stores(std::vector<MemoryCell>& memory) const {
  for (const std::uint32_t cell : stores_) {
    const Kind kind = kind_of(shapes_[cell]);
    if (kind != Kind::empty_store) {
      const Position at = position_of(cell);
      memory.push_back({std::int64_t{at.y} * (stride_ - 1) + at.x, kind == Kind::one_store});
    }
  }
}

}  // namespace esodiff::turn::optimized
