#include "fuzz/turn/walk.hpp"

#include <numeric>
#include <utility>

#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

// For each cell, the one that acts on a vertical PC as it does on a horizontal one.
constexpr auto upright_cells = [] {
  std::array<char, 128> cells{};
  std::iota(cells.begin(), cells.end(), 0);
  for (const std::string_view pair : {"/\\", "-|", "NZ"}) {
    std::swap(cells.at(pair[0]), cells.at(pair[1]));
  }
  return cells;
}();

// Random programs defeat branch prediction, so this file prefers look-ups and arithmetic.
char facing(Heading heading, char cell) {
  const std::array cells{cell, upright_cells[cell]};
  return cells[static_cast<int>(heading) % 2];
}

// What a cell does to a horizontal PC. `reads` and `writes` are masks.
struct alignas(4) Effect {
  std::uint8_t rotation;
  std::uint8_t reads;
  std::uint8_t writes;
  bool is_special;
};

constexpr auto effects = [] {
  std::array<Effect, 128> all{};
  all['\\'].rotation = 1;
  all['|'].rotation = 2;
  all['/'].rotation = 3;
  all['Z'].reads = all['N'].writes = 0xFF;
  all['O'].is_special = all['+'].is_special = true;
  return all;
}();

bool has_bit(int bend) { return bend % 2 == 1; }

}  // namespace

void Walk::start(Position cell, Heading heading) {
  if (sketch_->contains(cell) && (*sketch_)[cell] == Sketch::undecided) {
    (*sketch_)[cell] = ">v<^"[static_cast<int>(heading)];
    pcs_.push_back({cell, sketch_->index_of(cell), heading, straight, '.'});
  }
}

Forecast Walk::run(Random& random, const Steering& steering, const Case& test_case) {
  random_ = &random;
  test_case_ = &test_case;
  steering_ = steering;
  roles_.reset(random, "ZZZ/\\|||-++OOO..");
  present_.assign(sketch_->cells().size(), 0);
  stored_.assign(sketch_->cells().size(), 0);
  bits_read_ = 0;
  bits_written_ = 0;
  Forecast forecast;
  for (int moves = 0; !pcs_.empty() && moves < steering.most_moves; ++forecast.steps) {
    execute();
    settle_cells();
    moved_.clear();
    moved_.swap(waiting_);
    for (const Walker& pc : pcs_) {
      move(pc);
    }
    pcs_.swap(moved_);
    for (const Walker& pc : pcs_) {
      present_[pc.index] = 0;
    }
    moves += std::ssize(pcs_);
  }
  forecast.ends = pcs_.empty();
  forecast.prints = bits_written_ >= 8;
  forecast.step_cost = 4 + 4 * static_cast<int>(pcs_.size());
  return forecast;
}

void Walk::execute() {
  int written = 0;
  int readers = 0;
  const Bend read = input_bend();
  on_cells_.clear();
  for (std::size_t index = 0, count = pcs_.size(); index < count; ++index) {
    const Walker pc = pcs_[index];
    const Effect effect = effects[pc.cell];
    int bend = pc.bend + effect.rotation + (read & effect.reads);
    readers |= effect.reads;
    written |= 1 << pc.bend & effect.writes;
    if (effect.is_special) {
      if (pc.cell == 'O') {
        on_cells_.push_back(pc);
        bend += stored_[pc.index];
      } else if (pc.bend != straight) {
        (test_case_->readings.is(SpawnMoves::at_once) ? pcs_ : waiting_)
            .push_back({pc.at, pc.index, turned(pc.heading, pc.bend), straight, pc.cell});
      }
    }
    pcs_[index].bend = bend & 3;
  }
  bits_read_ += readers != 0 ? 1 : 0;
  bits_written_ += agreed_bend(written) == straight ? 0 : 1;
}

void Walk::settle_cells() {
  // present_ is idle between moves, and collects each cell's votes.
  for (const Walker& pc : on_cells_) {
    present_[pc.index] |= 1 << pc.bend;
  }
  for (const Walker& pc : on_cells_) {
    const int index = pc.index;
    const int votes = std::exchange(present_[index], 0);
    if (votes == 0) {
      continue;
    }
    if (stored_[index] == straight) {
      stored_[index] = agreed_bend(votes);
    } else if (test_case_->readings.is(CellRead::clears)) {
      stored_[index] = straight;
    }
  }
}

[[gnu::always_inline]] inline void Walk::move(Walker pc) {
  char cell = wall;
  for (int turns = 0;; ++turns) {
    const Position ahead = moved(pc.at, pc.heading);
    if (!sketch_->contains(ahead)) {
      return;
    }
    pc.index = sketch_->index_of(ahead);
    cell = sketch_->cells()[pc.index];
    if (cell == Sketch::undecided) {
      cell = sketch_->cells()[pc.index] = choose(ahead, pc);
    }
    if (cell != wall || (pc.bend == straight && test_case_->readings.is(StraightAtWall::passes))) {
      pc.at = ahead;
      break;
    }
    if (turns == 3) {
      return;
    }
    pc.heading = turned(pc.heading, pc.bend);
  }
  if (cell == padding && test_case_->readings.is(ShortRows::outside)) {
    return;
  }
  std::uint16_t& present = present_[pc.index];
  const int state = 1 << (4 * static_cast<int>(pc.heading) + pc.bend);
  if ((present & state) == 0) {
    present |= state;
    pc.cell = facing(pc.heading, cell);
    moved_.push_back(pc);
  }
}

char Walk::choose(Position cell, Walker pc) {
  Random& random = *random_;
  const bool is_kept_in = bits_written_ < steering_.bits_wanted;
  const auto is_edge_within = [&](int cells) {
    return is_kept_in && !sketch_->contains(moved(cell, pc.heading, cells));
  };
  if ((pc.bend != straight && is_edge_within(1)) || random.percent(steering_.wall_share)) {
    return wall;
  }
  if (!has_bit(pc.bend) && (is_edge_within(2) || random.percent(80))) {
    return facing(pc.heading, random.percent(steering_.read_share) ? 'Z' : random.pick("/\\"));
  }
  if (random.percent(steering_.write_share)) {
    return facing(pc.heading, 'N');
  }
  const char role = roles_.draw(random);
  // A PC that comes to the edge straight would walk through the wall.
  const bool loses_bit = role == 'Z' || role == '/' || role == '\\';
  return facing(pc.heading, loses_bit && is_edge_within(2) ? 'N' : role);
}

Walk::Bend Walk::agreed_bend(int votes) const {
  if (test_case_->readings.is(SilentWriter::abstains)) {
    votes &= 1 << left | 1 << right;
  }
  if (votes == 1 << left) {
    return left;
  }
  return votes == 1 << right ? right : straight;
}

Walk::Bend Walk::input_bend() const {
  if (bits_read_ / 8 >= test_case_->input.size()) {
    return u_turn;
  }
  const std::size_t shift =
      test_case_->readings.is(BitOrder::lsb) ? bits_read_ % 8 : 7 - bits_read_ % 8;
  const auto byte = static_cast<unsigned char>(test_case_->input[bits_read_ / 8]);
  return (byte >> shift & 1) == 1 ? right : left;
}

}  // namespace esodiff::turn
