// The program as one Shape a cell, with what each store holds. Cells are numbered row by row inside
// a border of Kind::outside, so a move is one addition and needs no bounds check.
#pragma once

#include <cstring>
#include <span>
#include <vector>

#include "interpreters/core/engine.hpp"
#include "interpreters/turn/optimized/bits.hpp"
#include "interpreters/turn/optimized/rules.hpp"

namespace esodiff::turn::optimized {

inline std::uint64_t eight_shapes(const Shape* first) {
  std::uint64_t shapes = 0;
  std::memcpy(&shapes, first, sizeof shapes);
  return shapes;
}

class Board {
 public:
  // Throws LimitExceeded.
  void load(const Grid& grid, const Readings& readings);

  // Border included.
  [[nodiscard]] std::uint32_t size() const { return size_; }
  // From a cell to the one below it.
  [[nodiscard]] std::uint32_t stride() const { return stride_; }
  // Followed by 64 more of Kind::outside, for reading many at once.
  [[nodiscard]] const Shape* shapes() const { return shapes_.data(); }
  [[nodiscard]] std::span<const PackedPc> starts() const { return starts_; }
  [[nodiscard]] Position position_of(std::uint32_t cell) const {
    return {static_cast<int>(cell % stride_), static_cast<int>(cell / stride_) - 1};
  }

  [[nodiscard]] bool straight_dies() const { return straight_dies_; }
  [[nodiscard]] bool reads_keep() const { return reads_keep_; }
  [[nodiscard]] bool silence_vetoes() const { return silence_vetoes_; }

  void set_store(std::uint32_t cell, Kind kind) {
    const Shape shape = make_shape(kind, shapes_[cell] % 16);
    const std::uint64_t place = std::uint64_t{cell} << 8;
    store_hash_ ^= scramble(place | shapes_[cell]) ^ scramble(place | shape);
    shapes_[cell] = shape;
  }
  // Equal whenever the stores hold the same.
  [[nodiscard]] std::uint64_t store_hash() const { return store_hash_; }
  [[nodiscard]] std::size_t store_count() const { return stores_.size(); }

  // What the stores hold, as store_words() words.
  [[nodiscard]] std::size_t store_words() const { return (stores_.size() + 15) / 16; }
  void save_stores(std::vector<std::uint32_t>& words) const;
  void restore_stores(std::span<const std::uint32_t> words);
  [[nodiscard]] bool stores_are(std::span<const std::uint32_t> words) const;

  void list_stores(std::vector<MemoryCell>& memory) const;

 private:
  [[nodiscard]] std::uint32_t store_word(std::size_t word) const;

  void load_row(std::string_view row, std::uint32_t first_cell);
  void mark_walls();

  std::vector<Shape> shapes_;
  std::vector<PackedPc> starts_;
  std::vector<std::uint32_t> stores_;
  std::uint64_t store_hash_ = 0;
  std::uint32_t size_ = 0;
  std::uint32_t stride_ = 1;
  bool straight_dies_ = false;
  bool reads_keep_ = false;
  bool silence_vetoes_ = false;
};

}  // namespace esodiff::turn::optimized
