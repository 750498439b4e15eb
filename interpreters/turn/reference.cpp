// turn's reference engine: its rules in the order of the language's page, then the original's
// quirks.
//
// The PCs are a list: first those of the source in reading order, then those made by `+`. Two that
// a wall turns into equals both stay listed for one more cycle. Only `cell-order=listed` can tell
// this list from a set, and to that quirk it is exactly the original's list.
#include <algorithm>

#include "interpreters/turn/reference_bits.hpp"
#include "interpreters/turn/reference_parts.hpp"
#include "interpreters/turn/reference_pcs.hpp"

namespace esodiff::turn {
namespace by_rule {
namespace {

using reference::ahead;
using reference::turned;

// The rules of writing, which the output and the `O` cells each have.
struct Target {
  RuleId write;
  RuleId silent;
  RuleId agree;
};
constexpr Target to_output{RuleId::write_output, RuleId::silent_output, RuleId::agree_output};
constexpr Target to_cell{RuleId::write_cell, RuleId::silent_cell, RuleId::agree_cell};

constexpr auto open_cells = [] {
  std::array<bool, 128> is_open{};
  for (const char cell : std::string_view(" ./\\-|NZ+O^>v<")) {
    is_open.at(cell) = true;
  }
  return is_open;
}();

class Reference final : public BitEngine {
  void start() override {
    read_source(question_of(CellUnit{}));
    limits::padded_area.check(grid().padded_area());
    pcs_.clear();
    born_.clear();
    text_ends_.clear();
    forget_bits();
    held_.reset(grid().padded_area());
    for (int y = 0; y < grid().height(); ++y) {
      start_pcs(y);
    }
    if (pcs_.empty() && consult(NoPc::refused, {})) {
      refuse({}, cause::no_pc);
    } else if (pcs_.empty()) {
      halt();
    }
  }

  void start_pcs(int y) {
    const std::string_view row = grid().row(y);
    text_ends_.push_back(static_cast<int>(row.find_last_not_of(' ') + 1));
    for (Position cell{0, y}; cell.x < std::ssize(row); ++cell.x) {
      switch (row[cell.x]) {
        case '>':
          start_pc(RuleId::start_east, {cell, Heading::east});
          break;
        case 'v':
          start_pc(RuleId::start_south, {cell, Heading::south});
          break;
        case '<':
          start_pc(RuleId::start_west, {cell, Heading::west});
          break;
        case '^':
          start_pc(RuleId::start_north, {cell, Heading::north});
          break;
        default:
          break;
      }
    }
  }

  void start_pc(RuleId rule, const Walker& pc) {
    if (applies(rule, pc.at)) {
      add_pc(pc);
    }
  }

  [[gnu::flatten]] void step() override {
    writers_.clear();
    readers_.clear();
    visitors_.clear();
    for (Walker& pc : pcs_) {
      execute(pc);
    }
    write_output();
    read_input();
    for_each_cell(visitors_, [this](Crowd crowd) { read_or_write_cell(crowd); });
    if (!born_.empty() && consult(SpawnMoves::at_once, born_.front().at)) {
      add_born();
    }
    move_all();
    add_born();
    if (is_observed()) {
      for_each_cell(living_pcs(), [this](Crowd crowd) { keep_company(crowd); });
    }
    halt_without_pcs();
  }

  // The cells.

  void execute(Walker& pc) {
    switch (look(pc.at)) {
      case U'/':
        mirror(RuleId::slash, pc, right);
        break;
      case U'\\':
        mirror(RuleId::backslash, pc, left);
        break;
      case U'-':
        flip(RuleId::dash, pc, pc.is_vertical());
        break;
      case U'|':
        flip(RuleId::bar, pc, !pc.is_vertical());
        break;
      case U'Z':
        read_or_write(RuleId::z, pc, !pc.is_vertical());
        break;
      case U'N':
        read_or_write(RuleId::n, pc, pc.is_vertical());
        break;
      case U'O':
        visitors_.push_back(&pc);
        break;
      case U'+':
        spawn(pc);
        break;
      case U'>':
        pass_arrow(pc, Heading::east);
        break;
      case U'v':
        pass_arrow(pc, Heading::south);
        break;
      case U'<':
        pass_arrow(pc, Heading::west);
        break;
      case U'^':
        pass_arrow(pc, Heading::north);
        break;
      default:
        break;
    }
  }

  void mirror(RuleId rule, Walker& pc, int when_vertical) const {
    const bool is_vertical = decide(rule, pc.at, pc.is_vertical(), state_of(pc));
    pc.rotate_turn(is_vertical ? when_vertical : -when_vertical);
  }

  void flip(RuleId rule, Walker& pc, bool is_across) const {
    pc.rotate_turn(decide(rule, pc.at, is_across, state_of(pc)) ? u_turn : straight);
  }

  void read_or_write(RuleId rule, Walker& pc, bool reads) {
    (decide(rule, pc.at, reads, state_of(pc)) ? readers_ : writers_).push_back(&pc);
  }

  void read_or_write_cell(Crowd crowd) {
    const Walker& first = *crowd.front();
    const std::optional<bool> held = held_.at(address_of(first.at));
    if (decide(RuleId::cell, first.at, held.has_value(), state_of(first))) {
      read_cell(crowd, held.value_or(false));
    } else if (const std::optional<bool> bit = agreed_bit(crowd, to_cell)) {
      held_.put(address_of(first.at), *bit);
      let_later_pcs_read(crowd, *bit);
    }
  }

  void spawn(const Walker& pc) {
    // A straight PC would make its equal.
    if (pc.turn != straight && applies(RuleId::spawn, pc.at, state_of(pc))) {
      const bool is_straight = applies(RuleId::spawn_straight, pc.at, state_of(pc));
      born_.push_back({pc.at, turned(pc.heading, pc.turn), is_straight ? straight : pc.turn});
    }
  }

  void pass_arrow(Walker& pc, Heading arrow) const {
    if (pc.heading != arrow && !applies(RuleId::arrow, pc.at, state_of(pc))) {
      pc.heading = arrow;
    }
  }

  // Reading.

  void read(RuleId rule, Walker& pc, bool bit) const {
    pc.rotate_turn(decide(rule, pc.at, bit, state_of(pc)) ? right : left);
  }

  void read_input() {
    std::optional<bool> bit;
    for (Walker* pc : readers_) {
      if (pc == readers_.front() || !shares_bit(RuleId::share_input, *pc)) {
        bit = take_bit(pc->at);
      }
      if (bit) {
        read(RuleId::read_input, *pc, *bit);
      } else if (applies(RuleId::read_end, pc->at, state_of(*pc))) {
        pc->rotate_turn(u_turn);
      }
    }
  }

  void read_cell(Crowd crowd, bool bit) {
    for (Walker* pc : crowd) {
      if (pc == crowd.front() || shares_bit(RuleId::share_cell, *pc)) {
        read(RuleId::read_cell, *pc, bit);
      }
    }
    const Position cell = crowd.front()->at;
    if (consult(CellRead::clears, cell) && held_.at(address_of(cell)).has_value()) {
      held_.clear(address_of(cell));
    }
  }

  [[nodiscard]] bool shares_bit(RuleId rule, const Walker& pc) const {
    return pc.is_double || applies(rule, pc.at);
  }

  // Writing.

  void write_output() {
    if (writers_.empty()) {
      return;
    }
    if (const std::optional<bool> bit = agreed_bit(writers_, to_output)) {
      put_bit(*bit, writers_.front()->at);
    }
  }

  [[nodiscard]] std::optional<bool> bit_of(const Walker& pc, const Target& target) const {
    if (pc.has_bit()) {
      return decide(target.write, pc.at, pc.turn == right,
                    [&] { return Situation{.heading = pc.heading}; });
    }
    return applies(target.silent, pc.at, state_of(pc)) ? std::nullopt : std::optional(false);
  }

  [[nodiscard]] std::optional<bool> agreed_bit(Crowd crowd, const Target& target) const {
    int writers = 0;
    int ones = 0;
    const Walker* silent = nullptr;
    for (const Walker* pc : crowd) {
      if (pc->is_double) {
        continue;
      }
      if (const std::optional<bool> bit = bit_of(*pc, target)) {
        ++writers;
        ones += *bit ? 1 : 0;
      } else if (silent == nullptr) {
        silent = pc;
      }
    }
    const auto company = [&] {
      return Situation{.detail = writers == 2 ? "with two writers" : "with three writers or more"};
    };
    const bool is_agreed = ones == 0 || ones == writers;
    if (writers == 0 ||
        (writers > 1 && !decide(target.agree, crowd.front()->at, is_agreed, company))) {
      return std::nullopt;
    }
    const bool bit = ones > 0;
    if (silent != nullptr &&
        (consult(SilentWriter::vetoes, silent->at) || counts_against(*silent, target, bit))) {
      return std::nullopt;
    }
    return bit;
  }

  // Moving.

  void move_all() {
    const Loners loners(pcs_);
    crowded_.clear();
    for (Walker& pc : pcs_) {
      if (loners.contains(pc)) {
        pc.is_alive = steer(pc) && move(pc);
      } else {
        crowded_.push_back(&pc);
      }
    }
    for_each_cell(crowded_, [this](Crowd crowd) { merge_and_steer(crowd); });
    for (Walker* pc : crowded_) {
      pc->is_alive = pc->is_alive && move(*pc);
    }
  }

  void merge_and_steer(Crowd crowd) const {
    for (Walker* pc : crowd) {
      const auto is_equal = [&](const Walker* other) {
        return other != pc && other->is_alive && other->heading == pc->heading &&
               other->turn == pc->turn;
      };
      pc->is_alive = std::ranges::none_of(crowd, is_equal) && steer(*pc);
    }
  }

  // Turns away from walls; false if the PC cannot.
  [[nodiscard]] bool steer(Walker& pc) const {
    if (pc.turn == straight) {
      const Position next = ahead(pc.at, pc.heading);
      return !is_on_padded_grid(next) || !is_wall(look(next)) ||
             consult(StraightAtWall::passes, pc.at);
    }
    int turns = 0;
    for (; faces_wall(pc); ++turns) {
      const bool is_last_way = turns == (pc.turn == u_turn ? 1 : 3);
      if (turns > 0 && is_boxed_in(pc, turns, is_last_way)) {
        return false;
      }
      if (is_last_way) {
        break;
      }
      turn_at_wall(pc);
    }
    if (turns > 0 && !applies(RuleId::keep_turn, pc.at, state_of(pc))) {
      pc.turn = straight;
    }
    return true;
  }

  [[nodiscard]] static bool is_wall(char32_t cell) {
    return cell >= open_cells.size() || !open_cells[cell];
  }

  [[nodiscard]] bool faces_wall(const Walker& pc) const {
    const Position next = ahead(pc.at, pc.heading);
    if (!is_on_padded_grid(next)) {
      return !applies(RuleId::edge, pc.at, state_of(pc));
    }
    const char32_t cell = look(next);
    return decide(RuleId::wall, next, is_wall(cell),
                  [&] { return Situation{pc.heading, {}, kind_of_cell(cell)}; });
  }

  void turn_at_wall(Walker& pc) const {
    const int other_way = pc.turn == right ? left : right;
    const bool obeys = applies(RuleId::steer, pc.at, state_of(pc));
    pc.heading = turned(pc.heading, obeys ? pc.turn : other_way);
  }

  [[nodiscard]] bool is_boxed_in(const Walker& pc, int turns, bool is_last_way) const {
    return decide(RuleId::boxed_in, pc.at, is_last_way, [&] {
      constexpr std::array<std::string_view, 3> counts{"after one turn", "after two turns",
                                                       "after three turns"};
      return Situation{.detail = counts.at(turns - 1)};
    });
  }

  // False if the PC dies.
  [[nodiscard]] bool move(Walker& pc) const {
    const Position next = ahead(pc.at, pc.heading);
    if (!is_on_padded_grid(next)) {
      return !leave(pc, next);
    }
    pc.at = next;
    // Interpreters that do not pad rows often strip them too, so trailing spaces are in the gap.
    if (next.x >= text_ends_[next.y] && consult(ShortRows::outside, next) && is_padding(next)) {
      return false;
    }
    return applies(RuleId::move, next,
                   [&] { return Situation{pc.heading, pc.is_vertical() ? next.y : next.x}; });
  }

  [[nodiscard]] bool leave(Walker& pc, Position outside) const {
    if (applies(RuleId::leave, pc.at, state_of(pc))) {
      return true;
    }
    pc.at = {(outside.x + grid().width()) % grid().width(),
             (outside.y + grid().height()) % grid().height()};
    return false;
  }

  // Changes nothing unless the observer breaks it. Equal PCs act alike, so their merging never
  // shows.
  void keep_company(Crowd crowd) const {
    for (std::size_t index = 0; index < crowd.size(); ++index) {
      Walker& pc = *crowd[index];
      bool has_same_heading = false;
      bool has_same_turn = false;
      pc.is_double = false;
      for (const Walker* other : crowd.first(index)) {
        has_same_heading |= other->heading == pc.heading;
        has_same_turn |= other->turn == pc.turn;
        pc.is_double |= other->is_alive && other->heading == pc.heading && other->turn == pc.turn;
      }
      Situation situation{.detail = "beside a PC of another heading and turn direction"};
      if (has_same_heading) {
        situation.detail = "beside a PC of the same heading";
      } else if (has_same_turn) {
        situation.detail = "beside a PC of the same turn direction";
      }
      pc.is_alive = index == 0 || pc.is_double || applies(RuleId::company, pc.at, situation);
    }
  }

  void halt_without_pcs() {
    const auto dead = std::ranges::find(pcs_, false, &Walker::is_alive);
    if (dead == pcs_.end()) {
      return;
    }
    const Position cell = dead->at;
    std::erase_if(pcs_, [](const Walker& pc) { return !pc.is_alive; });
    if (decide(RuleId::halt, cell, pcs_.empty())) {
      pcs_.clear();
      end_output();
      halt();
    }
  }

  // The quirks of the original.

  // One at a time, the PCs listed after the first writer find its bit already there.
  void let_later_pcs_read(Crowd crowd, bool bit) {
    const auto writer = std::ranges::find_if(crowd, &Walker::has_bit);
    if (crowd.end() - writer > 1 && consult(CellOrder::listed, crowd.front()->at)) {
      read_cell({writer + 1, crowd.end()}, bit);
    }
  }

  [[nodiscard]] bool counts_against(const Walker& silent, const Target& target, bool bit) const {
    return bit && &target == &to_cell && consult(SilentOnCell::counts_as_zero, silent.at);
  }

  // Bookkeeping.

  void add_pc(const Walker& pc) {
    limits::pcs.check(pcs_.size() + 1);
    pcs_.push_back(pc);
  }

  void add_born() {
    for (const Walker& pc : born_) {
      add_pc(pc);
    }
    born_.clear();
  }

  // Lasts until the next call.
  std::span<Walker*> living_pcs() {
    living_.clear();
    for (Walker& pc : pcs_) {
      if (pc.is_alive) {
        living_.push_back(&pc);
      }
    }
    return living_;
  }

  [[nodiscard]] std::int64_t address_of(Position cell) const {
    return std::int64_t{cell.y} * grid().width() + cell.x;
  }

  void describe_machine(Snapshot& state) const override {
    for (const Walker& pc : pcs_) {
      state.pcs.push_back({pc.at.y, pc.at.x, pc.heading, static_cast<std::uint8_t>(pc.turn)});
    }
    std::sort(state.pcs.begin(), state.pcs.end());
    state.pcs.erase(std::unique(state.pcs.begin(), state.pcs.end()), state.pcs.end());
    held_.list(state.memory);
    describe_bits(state);
  }

  std::vector<Walker> pcs_;
  HeldBits held_;
  std::vector<int> text_ends_;  // Of each row, without its trailing spaces.

  // Of the cycle under way.
  std::vector<Walker> born_;
  std::vector<Walker*> writers_;
  std::vector<Walker*> readers_;
  std::vector<Walker*> visitors_;  // On an `O`.
  std::vector<Walker*> crowded_;   // Perhaps with others on their cell.
  std::vector<Walker*> living_;
};

}  // namespace
}  // namespace by_rule

std::unique_ptr<Engine> make_reference() { return std::make_unique<by_rule::Reference>(); }

}  // namespace esodiff::turn
