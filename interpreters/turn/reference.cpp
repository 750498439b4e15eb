// turn's reference engine.
//
// The PCs are a list: first those of the source in reading order, then those made by `+`. Two that
// a wall turns into equals both stay listed for one more cycle. Only `cell-order=listed` can tell
// this list from a set, and to that quirk it is exactly the original's list.
#include <algorithm>
#include <span>
#include <tuple>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/turn/language.hpp"
#include "interpreters/turn/reference_parts.hpp"
#include "interpreters/turn/settings.hpp"

namespace esodiff::turn {
namespace {

using reference::ahead;
using reference::turned;

class Reference final : public reference::ReferenceEngine {
  // Turn directions, as clockwise quarter turns.
  static constexpr int straight = 0;
  static constexpr int right = 1;
  static constexpr int u_turn = 2;
  static constexpr int left = 3;

  struct Walker {
    Position at;
    Heading heading;
    int turn = straight;
    char32_t operation = U' ';  // Of this cycle, as it would look to a PC heading up or down.
    bool is_alive = true;

    void rotate_turn(int quarter_turns) { turn = (turn + quarter_turns) % 4; }
    void read(bool bit) { rotate_turn(bit ? right : left); }
    [[nodiscard]] bool is_writer() const { return turn == left || turn == right; }
  };
  using Crowd = std::span<Walker* const>;  // In list order.

  void step() override {
    for (Walker& pc : pcs_) {
      pc.operation = operation_under(pc);
      if (pc.operation == U'/') {
        pc.rotate_turn(right);
      } else if (pc.operation == U'\\') {
        pc.rotate_turn(left);
      } else if (pc.operation == U'-') {
        pc.rotate_turn(u_turn);
      }
    }
    write_output(pcs_on(U'Z'));
    read_input(pcs_on(U'N'));
    for_each_cell(pcs_on(U'O'), &Reference::read_or_write_cell);
    spawn();
    for_each_cell(all_pcs(), &Reference::merge_and_steer);
    for (Walker& pc : pcs_) {
      pc.at = ahead(pc.at, pc.heading);
      pc.is_alive = pc.is_alive && is_on_grid(pc.at);
    }
    std::erase_if(pcs_, [](const Walker& pc) { return !pc.is_alive; });
    if (pcs_.empty()) {
      finish();
    }
  }

  [[nodiscard]] char32_t operation_under(const Walker& pc) const {
    const char32_t cell = cell_at(pc.at);
    if (pc.heading == Heading::north || pc.heading == Heading::south) {
      return cell;
    }
    constexpr std::u32string_view upright = U"/\\-|NZ";
    constexpr std::u32string_view sideways = U"\\/|-ZN";
    const std::size_t found = upright.find(cell);
    return found == std::u32string_view::npos ? cell : sideways[found];
  }

  // The bit that the crowd writes, if it agrees on one.
  [[nodiscard]] std::optional<bool> agreed_bit(Crowd crowd) const {
    const auto turns = [&](int turn) {
      return std::ranges::any_of(crowd, [&](const Walker* pc) { return pc->turn == turn; });
    };
    const bool bit = turns(right);
    if (bit == turns(left)) {
      return std::nullopt;
    }
    const auto silent = std::ranges::find_if_not(crowd, &Walker::is_writer);
    if (silent != crowd.end()) {
      const Position cell = source_of((*silent)->at);
      if (consult(SilentWriter::vetoes, cell) ||
          (bit && (*silent)->operation == U'O' && consult(SilentOnCell::counts_as_zero, cell))) {
        return std::nullopt;
      }
    }
    return bit;
  }

  void read_or_write_cell(Crowd crowd) {
    const Position cell = source_of(crowd.front()->at);
    const std::int64_t address = std::int64_t{crowd.front()->at.y} * width_ + crowd.front()->at.x;
    std::optional<bool> bit = held_.at(address);
    if (!bit) {
      bit = agreed_bit(crowd);
      if (!bit) {
        return;
      }
      held_.put(address, *bit);
      // One at a time, those listed after the first writer find its bit already there.
      crowd = Crowd(std::ranges::find_if(crowd, &Walker::is_writer) + 1, crowd.end());
      if (crowd.empty() || consult(CellOrder::simultaneous, cell)) {
        return;
      }
    }
    for (Walker* pc : crowd) {
      pc->read(*bit);
    }
    if (consult(CellRead::clears, cell)) {
      held_.clear(address);
    }
  }

  void spawn() {
    for (std::size_t parent = 0, count = pcs_.size(); parent < count; ++parent) {
      const Walker pc = pcs_[parent];
      if (pc.operation == U'+' && pc.turn != straight) {  // A straight one would make its equal.
        add_pc(pc.at, turned(pc.heading, pc.turn));
      }
    }
  }

  void merge_and_steer(Crowd crowd) {
    for (Walker* pc : crowd) {
      const bool has_equal = std::ranges::any_of(crowd, [&](const Walker* other) {
        return other != pc && other->is_alive && other->heading == pc->heading &&
               other->turn == pc->turn;
      });
      pc->is_alive = !has_equal && steer(*pc);
    }
  }

  // Turns away from walls; false if the PC cannot.
  [[nodiscard]] bool steer(Walker& pc) const {
    for (int turns = 0; is_wall(ahead(pc.at, pc.heading)); ++turns) {
      if (pc.turn == straight) {
        return consult(StraightAtWall::passes, source_of(pc.at));
      }
      if (turns == 3) {
        return false;
      }
      pc.heading = turned(pc.heading, pc.turn);
    }
    return true;
  }

  void read_input(Crowd readers) {
    if (readers.empty()) {
      return;
    }
    const std::optional<bool> bit = next_input_bit(source_of(readers.front()->at));
    for (Walker* pc : readers) {
      if (bit) {
        pc->read(*bit);
      } else {
        pc->rotate_turn(u_turn);
      }
    }
  }

  std::optional<bool> next_input_bit(Position cell) {
    if (unread_bits_ == 0) {
      input_byte_ = input().take();
      if (input_byte_ == Input::end) {
        return std::nullopt;
      }
      unread_bits_ = 8;
    }
    --unread_bits_;
    const bool high = (input_byte_ >> unread_bits_ & 1) != 0;
    const bool low = (input_byte_ >> (7 - unread_bits_) & 1) != 0;
    return high != low && consult(BitOrder::lsb, cell) ? low : high;
  }

  void write_output(Crowd writers) {
    const std::optional<bool> bit = agreed_bit(writers);
    if (!bit) {
      return;
    }
    if (settings()[setting::bit_output] != 0) {
      output().put(*bit ? '1' : '0');
      return;
    }
    last_write_ = source_of(writers.front()->at);
    written_bits_ += *bit ? '1' : '0';
    if (written_bits_.size() == 8) {
      write_byte();
    }
  }

  void write_byte() {
    const char high_first = reference::value_of_bits(written_bits_);
    std::ranges::reverse(written_bits_);
    const char low_first = reference::value_of_bits(written_bits_);
    const bool is_low_first = high_first != low_first && consult(BitOrder::lsb, last_write_);
    output().put(is_low_first ? low_first : high_first);
    written_bits_.clear();
  }

  void finish() {
    if (!written_bits_.empty() && consult(PartialByte::padded, last_write_)) {
      written_bits_.resize(8, '0');
      write_byte();
    }
    halt();
  }

  void start() override {
    read_source(question_of(CellUnit{}));
    limits::padded_area.check(grid().padded_area());
    pcs_.clear();
    second_halves_.clear();
    written_bits_.clear();
    unread_bits_ = 0;
    width_ = 0;
    for (int y = 0; y < grid().height(); ++y) {
      load_row(y);
    }
    const std::uint64_t area = static_cast<std::uint64_t>(width_) * grid().height();
    limits::padded_area.check(area);
    held_.reset(area);
    if (pcs_.empty()) {
      halt();
    }
  }

  void load_row(int y) {
    constexpr std::u32string_view arrows = U">v<^";  // In the order of Heading.
    Position cell{0, y};
    for (Position source = cell; !is_padding(source); ++source.x, ++cell.x) {
      const char32_t character = grid().at(source);
      if (const std::size_t arrow = arrows.find(character); arrow != std::u32string_view::npos) {
        add_pc(cell, static_cast<Heading>(arrow));
      } else if (character > 0xFFFF && consult(CellUnit::utf16, source)) {
        ++cell.x;
        second_halves_.add(cell);
      }
    }
    width_ = std::max(width_, cell.x);
  }

  void add_pc(Position cell, Heading heading) {
    limits::pcs.check(pcs_.size() + 1);
    pcs_.push_back({cell, heading});
  }

  void describe_machine(Snapshot& state) const override {
    for (const Walker& pc : pcs_) {
      state.pcs.push_back({pc.at.y, pc.at.x, pc.heading, static_cast<std::uint8_t>(pc.turn)});
    }
    std::sort(state.pcs.begin(), state.pcs.end());
    state.pcs.erase(std::unique(state.pcs.begin(), state.pcs.end()), state.pcs.end());
    state.registers.push_back(unread_bits_);
    held_.list(state.memory);
    state.leftover_bits = written_bits_;
  }

  [[nodiscard]] Position source_of(Position cell) const { return second_halves_.source_of(cell); }

  [[nodiscard]] char32_t cell_at(Position cell) const {
    const Position source = source_of(cell);
    return is_on_padded_grid(source) ? look(source) : U' ';
  }

  [[nodiscard]] bool is_wall(Position cell) const {
    constexpr std::u32string_view open = U" ./\\-|NZ+O^>v<";
    return open.find(cell_at(cell)) == std::u32string_view::npos;
  }

  [[nodiscard]] bool is_on_grid(Position cell) const {
    if (cell.x < 0 || cell.x >= width_ || cell.y < 0 || cell.y >= grid().height()) {
      return false;
    }
    return !is_padding(source_of(cell)) || consult(ShortRows::padded, source_of(cell));
  }

  // Each selection lasts until the next.
  std::span<Walker*> pcs_on(char32_t operation) {
    selected_.clear();
    for (Walker& pc : pcs_) {
      if (pc.operation == operation) {
        selected_.push_back(&pc);
      }
    }
    return selected_;
  }

  std::span<Walker*> all_pcs() {
    selected_.clear();
    for (Walker& pc : pcs_) {
      selected_.push_back(&pc);
    }
    return selected_;
  }

  // Calls `act` with the PCs of each cell. No cell holds more than a few dozen.
  void for_each_cell(std::span<Walker*> pcs, void (Reference::*act)(Crowd)) {
    std::sort(pcs.begin(), pcs.end(), [](const Walker* one, const Walker* other) {
      return std::tuple(one->at.y, one->at.x, one) < std::tuple(other->at.y, other->at.x, other);
    });
    for (auto first = pcs.begin(); first != pcs.end();) {
      const auto last =
          std::find_if(first, pcs.end(), [&](const Walker* pc) { return pc->at != (*first)->at; });
      (this->*act)(Crowd(first, last));
      first = last;
    }
  }

  std::vector<Walker> pcs_;
  std::vector<Walker*> selected_;
  HeldBits held_;
  SecondHalves second_halves_;
  int width_ = 0;
  int input_byte_ = 0;
  int unread_bits_ = 0;
  std::string written_bits_;
  Position last_write_;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::turn
