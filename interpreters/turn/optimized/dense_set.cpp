#include "interpreters/turn/optimized/dense_set.hpp"

#include <algorithm>
#include <bit>

namespace esodiff::turn::optimized {
namespace {

template <typename Visitor>
void for_each_bit(std::uint64_t bits, Visitor visit) {
  for (; bits != 0; bits &= bits - 1) {
    visit(static_cast<unsigned>(std::countr_zero(bits)));
  }
}

// Unrolled, so that the planes of one word stay in registers.
template <typename Visitor>
[[gnu::always_inline]] inline void for_four(Visitor visit) {
  visit(0U);
  visit(1U);
  visit(2U);
  visit(3U);
}

constexpr std::uint64_t all_if(bool condition) { return condition ? ~std::uint64_t{0} : 0; }

// The low bit of each of eight bytes, as one byte.
constexpr std::uint64_t gather_low_bits(std::uint64_t bytes) {
  return (bytes & 0x0101010101010101U) * 0x0102040810204080U >> 56;
}

void swap_where(std::uint64_t mask, std::uint64_t& one, std::uint64_t& other) {
  const std::uint64_t difference = (one ^ other) & mask;
  one ^= difference;
  other ^= difference;
}

}  // namespace

void DenseSet::assign(Board& board, std::span<const PackedPc> pcs) {
  board_ = &board;
  const std::size_t words = words_for(board);
  margin_ = board.stride() / 64 + 1;
  cells_.clear();
  for (std::size_t word = 0; word < words; ++word) {
    cells_.push_back(planes_of(board.shapes() + 64 * word));
  }
  pcs_.assign(words, {});
  leaving_.assign(words + 2 * margin_, {});
  for (const PackedPc pc : pcs) {
    const std::uint32_t cell = pc / pose_count;
    pcs_[cell / 64][pc / 4 % 4][pc % 4] |= Word{1} << cell % 64;
  }
  is_empty_ = pcs.empty();
}

DenseSet::Cells DenseSet::planes_of(const Shape* shapes) {
  Cells cells{};
  std::array<Word, 4> kind_bits{};
  for (unsigned first = 0; first < 64; first += 8) {
    const std::uint64_t eight = eight_shapes(shapes + first);
    for_four([&](unsigned bit) {
      cells.faces_wall[bit] |= gather_low_bits(eight >> bit) << first;
      kind_bits[bit] |= gather_low_bits(eight >> (4 + bit)) << first;
    });
  }
  for (unsigned kind = 0; kind < kind_count; ++kind) {
    Word others = 0;
    for_four([&](unsigned bit) { others |= kind_bits[bit] ^ all_if((kind >> bit & 1) != 0); });
    cells.of_kind[kind] = ~others;
  }
  return cells;
}

[[gnu::flatten]] Signals DenseSet::step(Rotation input) {
  for (std::size_t word = 0; word < pcs_.size(); ++word) {
    const Cells& cells = cells_[word];
    leaving_[margin_ + word] = avoid_walls(cells, execute(cells, pcs_[word], input));
    if ((cells[Kind::empty_store] | cells[Kind::zero_store] | cells[Kind::one_store]) != 0) {
      update_stores(word);
    }
  }
  return move();
}

DenseSet::Poses DenseSet::execute(const Cells& cells, Poses poses, Rotation input) {
  for_four([&](unsigned heading) {
    const bool horizontal = heading % 2 == 0;
    const Word reading = cells[horizontal ? Kind::letter_z : Kind::letter_n];
    const Word by_left =
        cells[horizontal ? Kind::slash : Kind::backslash] | cells[Kind::zero_store];
    const Word by_right =
        cells[horizontal ? Kind::backslash : Kind::slash] | cells[Kind::one_store];
    // A rotation to the left is a quarter and a half.
    const Word by_quarter = by_left | by_right | (reading & all_if(input % 2 != 0));
    const Word by_half =
        by_left | cells[horizontal ? Kind::bar : Kind::dash] | (reading & all_if(input >= u_turn));
    Turns& turns = poses[heading];
    const Turns before = turns;
    for_four([&](unsigned turn) {
      turns[turn] ^= (before[turn] ^ before[(turn + 3) % 4]) & by_quarter;
    });
    swap_where(by_half, turns[straight], turns[u_turn]);
    swap_where(by_half, turns[right], turns[left]);
  });
  for_four([&](unsigned heading) {
    const Word parents = poses[(heading + 3) % 4][right] | poses[(heading + 2) % 4][u_turn] |
                         poses[(heading + 1) % 4][left];
    poses[heading][straight] |= parents & cells[Kind::plus];
  });
  return poses;
}

DenseSet::Poses DenseSet::avoid_walls(const Cells& cells, const Poses& poses) const {
  const Word stops_straight = all_if(board_->straight_dies());
  Poses leaving;
  for_four([&](unsigned heading) {
    // The PCs that face this way now, or will once `walls` walls have turned them.
    const auto facing = [&](unsigned turn, unsigned walls) {
      Word turned = 0;
      for (; walls > 0; --walls) {
        const unsigned earlier = (heading - walls * turn) % 4;
        turned = (turned | poses[earlier][turn]) & cells.faces_wall[earlier];
      }
      return turned | poses[heading][turn];
    };
    const Word wall = cells.faces_wall[heading];
    leaving[heading] = {poses[heading][straight] & ~(wall & stops_straight),
                        facing(right, 3) & ~wall, facing(u_turn, 1) & ~wall,
                        facing(left, 3) & ~wall};
  });
  return leaving;
}

void DenseSet::update_stores(std::size_t word) {
  Turns standing{};
  for (const Turns& turns : pcs_[word]) {
    for_four([&](unsigned turn) { standing[turn] |= turns[turn]; });
  }
  Cells& cells = cells_[word];
  const Word silent = standing[straight] | standing[u_turn];
  const Word writable = cells[Kind::empty_store] & ~(silent & all_if(board_->silence_vetoes()));
  const Word emptied = (cells[Kind::zero_store] | cells[Kind::one_store]) &
                       (silent | standing[left] | standing[right]) & all_if(!board_->reads_keep());
  const auto change = [&](Word changed, Kind kind) {
    cells[Kind::empty_store] &= ~changed;
    cells[Kind::zero_store] &= ~changed;
    cells[Kind::one_store] &= ~changed;
    cells[kind] |= changed;
    for_each_bit(changed, [&](unsigned bit) { board_->set_store(word * 64 + bit, kind); });
  };
  change(writable & standing[left] & ~standing[right], Kind::zero_store);
  change(writable & standing[right] & ~standing[left], Kind::one_store);
  change(emptied, Kind::empty_store);
}

Signals DenseSet::move() {
  const std::ptrdiff_t row_words = board_->stride() / 64;
  const unsigned row_bits = board_->stride() % 64;
  Word alive = 0;
  Word reading = 0;
  Turns writing{};
  std::uint64_t fingerprint = 0;
  for (std::size_t word = 0; word < pcs_.size(); ++word) {
    const Cells& cells = cells_[word];
    const Word inside = ~cells[Kind::outside];
    const Word on_z = cells[Kind::letter_z];
    const Word on_n = cells[Kind::letter_n];
    const Poses* const here = &leaving_[margin_ + word];
    const Poses* const above = here - row_words;
    const Poses* const below = here + row_words;
    Poses arrived;
    for_four([&](unsigned turn) {
      // The shifts come in two parts because `row_bits` may be 0.
      const Word east = here[0][0][turn] << 1 | here[-1][0][turn] >> 63;
      const Word south = above[0][1][turn] << row_bits | above[-1][1][turn] >> 1 >> (63 - row_bits);
      const Word west = here[0][2][turn] >> 1 | here[1][2][turn] << 63;
      const Word north = below[0][3][turn] >> row_bits | below[1][3][turn] << 1 << (63 - row_bits);
      arrived[0][turn] = east & inside;
      arrived[1][turn] = south & inside;
      arrived[2][turn] = west & inside;
      arrived[3][turn] = north & inside;
      const Word mixed =
          arrived[0][turn] + 3 * arrived[1][turn] + 5 * arrived[2][turn] + 9 * arrived[3][turn];
      fingerprint = std::rotl(fingerprint, 23) * 3 + mixed;
      const Word horizontal = east | west;
      const Word vertical = south | north;
      alive |= (horizontal | vertical) & inside;
      reading |= (horizontal & on_z) | (vertical & on_n);
      writing[turn] |= (horizontal & on_n) | (vertical & on_z);
    });
    pcs_[word] = arrived;
  }
  is_empty_ = alive == 0;
  fingerprint_ = fingerprint;
  return (reading != 0 ? reads_input : 0) | (writing[left] != 0 ? writes_zero : 0) |
         (writing[right] != 0 ? writes_one : 0) |
         ((writing[straight] | writing[u_turn]) != 0 ? writes_nothing : 0);
}

std::size_t DenseSet::count() const {
  std::size_t total = 0;
  for (const Poses& poses : pcs_) {
    for (const Turns& turns : poses) {
      for_four([&](unsigned turn) { total += std::popcount(turns[turn]); });
    }
  }
  return total;
}

bool DenseSet::equals(std::span<const PackedPc> pcs) const {
  std::size_t found = 0;
  for (const PackedPc pc : pcs) {
    const std::uint32_t cell = pc / pose_count;
    found += pcs_[cell / 64][pc / 4 % 4][pc % 4] >> cell % 64 & 1;
  }
  return found == std::max(count(), pcs.size());
}

void DenseSet::list(std::vector<PackedPc>& pcs) const {
  for (std::size_t word = 0; word < pcs_.size(); ++word) {
    for (unsigned pose = 0; pose < pose_count; ++pose) {
      for_each_bit(pcs_[word][pose / 4][pose % 4],
                   [&](unsigned bit) { pcs.push_back((word * 64 + bit) * pose_count + pose); });
    }
  }
}

}  // namespace esodiff::turn::optimized
