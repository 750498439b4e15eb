// A set of PCs as bit planes: for each pose, one bit a cell. A step costs the same for each 64
// cells, whatever the number of PCs.
#pragma once

#include <array>

#include "interpreters/turn/optimized/board.hpp"

namespace esodiff::turn::optimized {

class DenseSet {
 public:
  static std::size_t words_for(const Board& board) { return (board.size() + 63) / 64; }

  // Reads the whole Board, so a program that never has many PCs never pays for the planes.
  void assign(Board& board, std::span<const PackedPc> pcs);
  // `input` is the rotation of the PCs that read the input. Never signals touches_store.
  Signals step(Rotation input);

  [[nodiscard]] bool is_empty() const { return is_empty_; }
  // Takes about half as long as a step.
  [[nodiscard]] std::size_t count() const;
  // After a step; equal for equal sets.
  [[nodiscard]] std::uint64_t fingerprint() const { return fingerprint_; }
  // `pcs` are distinct.
  [[nodiscard]] bool equals(std::span<const PackedPc> pcs) const;
  // Appends the PCs in no particular order.
  void list(std::vector<PackedPc>& pcs) const;

 private:
  // Each of these covers the same 64 cells.
  using Word = std::uint64_t;
  using Turns = std::array<Word, 4>;   // By turn direction.
  using Poses = std::array<Turns, 4>;  // By heading.
  struct Cells {
    std::array<Word, kind_count> of_kind;
    std::array<Word, 4> faces_wall;  // By heading.

    Word operator[](Kind kind) const { return of_kind[static_cast<unsigned>(kind)]; }
    Word& operator[](Kind kind) { return of_kind[static_cast<unsigned>(kind)]; }
  };

  static Cells planes_of(const Shape* shapes);
  static Poses execute(const Cells& cells, Poses poses, Rotation input);
  [[nodiscard]] Poses avoid_walls(const Cells& cells, const Poses& poses) const;
  void update_stores(std::size_t word);
  Signals move();

  Board* board_ = nullptr;
  std::vector<Cells> cells_;
  std::vector<Poses> pcs_;
  std::vector<Poses> leaving_;  // With `margin_` empty words before and after.
  std::size_t margin_ = 0;
  std::uint64_t fingerprint_ = 0;
  bool is_empty_ = true;
};

}  // namespace esodiff::turn::optimized
