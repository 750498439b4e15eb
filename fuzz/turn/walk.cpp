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

bool has_bit(int bend) { return bend % 2 == 1; }

}  // namespace

void Walk::start(Position cell, Heading heading) {
  if (sketch_->contains(cell) && (*sketch_)[cell] == Sketch::undecided) {
    (*sketch_)[cell] = ">v<^"[static_cast<int>(heading)];
    pcs_.push_back({cell, heading, straight});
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
      present_[sketch_->index_of(pc.at)] = 0;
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
    const char cell = facing(pc.heading, (*sketch_)[pc.at]);
    const auto when = [cell](char command, int value) {
      return value * static_cast<int>(cell == command);
    };
    int bend = pc.bend + when('/', left) + when('\\', right) + when('|', u_turn) + when('Z', read);
    readers += when('Z', 1);
    written |= when('N', 1 << pc.bend);
    if (cell == 'O') {
      on_cells_.push_back(pc);
      bend += stored_[sketch_->index_of(pc.at)];
    } else if (cell == '+' && pc.bend != straight) {
      (test_case_->readings.is(SpawnMoves::at_once) ? pcs_ : waiting_)
          .push_back({pc.at, turned(pc.heading, pc.bend), straight});
    }
    pcs_[index].bend = bend & 3;
  }
  bits_read_ += readers != 0 ? 1 : 0;
  bits_written_ += agreed_bend(written) == straight ? 0 : 1;
}

void Walk::settle_cells() {
  // present_ is idle between moves, and collects each cell's votes.
  for (const Walker& pc : on_cells_) {
    present_[sketch_->index_of(pc.at)] |= 1 << pc.bend;
  }
  for (const Walker& pc : on_cells_) {
    const int index = sketch_->index_of(pc.at);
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

void Walk::move(Walker pc) {
  for (int turns = 0; faces_wall(pc); ++turns) {
    if (pc.bend == straight && test_case_->readings.is(StraightAtWall::passes)) {
      break;
    }
    if (turns == 3) {
      return;
    }
    pc.heading = turned(pc.heading, pc.bend);
  }
  pc.at = moved(pc.at, pc.heading);
  if (!sketch_->contains(pc.at) ||
      ((*sketch_)[pc.at] == padding && test_case_->readings.is(ShortRows::outside))) {
    return;
  }
  std::uint16_t& present = present_[sketch_->index_of(pc.at)];
  const int state = 1 << (4 * static_cast<int>(pc.heading) + pc.bend);
  if ((present & state) == 0) {
    present |= state;
    moved_.push_back(pc);
  }
}

bool Walk::faces_wall(const Walker& pc) {
  const Position ahead = moved(pc.at, pc.heading);
  if (!sketch_->contains(ahead)) {
    return false;
  }
  char& cell = (*sketch_)[ahead];
  if (cell == Sketch::undecided) {
    cell = choose(ahead, pc);
  }
  return cell == wall;
}

char Walk::choose(Position cell, const Walker& pc) {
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
