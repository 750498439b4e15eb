// Streetcode's reference engine. docs/languages/streetcode.md numbers the rules of the road.
#include <utf8.h>

#include <optional>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

using reference::ahead;
using reference::turned;

class Reference final : public reference::ReferenceEngine {
  // Roads, as clockwise quarter turns.
  static constexpr int left = -1;
  static constexpr int straight = 0;
  static constexpr int right = 1;

  void step() override {
    const char32_t command = look(at_);
    const bool was_zero = memory_[pointer_] == 0;
    execute(command);
    if (!is_running()) {
      return;
    }
    if (command != U'U' && owes_left_turn_) {
      heading_ = turned(heading_, left);
      at_ = ahead(at_, heading_);
      owes_left_turn_ = false;
    } else if (command == U'U' || !is_open(1, 0) || !is_open(1, -1)) {
      at_ = ahead(at_, turned(heading_, left));
      heading_ = turned(heading_, 2);
      owes_left_turn_ = false;
    } else {
      int road = choose_road(was_zero);
      for (; road == right; road = choose_road(was_zero)) {
        heading_ = turned(heading_, right);
      }
      at_ = ahead(at_, heading_);
      owes_left_turn_ = road == left;
    }
  }

  [[nodiscard]] int choose_road(bool was_zero) const {
    std::array<int, 3> roads{straight};
    int count = 0;
    if (is_open(0, -2) && is_open(1, -2)) {
      roads[count++] = left;
    }
    if (is_open(2, 0) && is_open(2, -1)) {
      roads[count++] = straight;
    }
    if (is_open(0, 1) && is_open(1, 1)) {
      roads[count++] = right;
    }
    if (count < 2) {
      return roads[0];
    }
    bool is_zero = memory_[pointer_] == 0;
    if (is_zero != was_zero && consult(Decide::before_cell, at_)) {
      is_zero = was_zero;
    }
    const int from_left = is_zero ? 0 : 1;
    const int from_right = count - 1 - from_left;
    return roads[from_left != from_right && consult(Leftmost::viewer, at_) ? from_right
                                                                           : from_left];
  }

  void execute(char32_t command) {
    if ((command == U'<' || command == U'>') && consult(AngleBrackets::pointer, at_)) {
      command = command == U'<' ? U'_' : U'=';
    }
    switch (command) {
      case U'^':
        ++memory_[pointer_];
        break;
      case U'~':
        --memory_[pointer_];
        break;
      case U'=':
        limits::memory.check(pointer_ + 2);
        if (++pointer_ == memory_.size()) {
          memory_.push_back(0);
        }
        break;
      case U'_':
        if (pointer_ > 0) {
          --pointer_;
        } else if (consult(PointerUnderflow::error, at_)) {
          fail(at_, cause::pointer_underflow);
        }
        break;
      case U';':
        halt();
        break;
      case U'I':
        read(memory_[pointer_]);
        break;
      case U'O':
        write(memory_[pointer_]);
        break;
      case U' ':
      case U'C':
      case U'U':
      case U'<':
      case U'>':
        break;
      default:
        if (consult(UnknownChar::error, at_)) {
          fail(at_, cause::unknown_command);
        }
    }
  }

  void read(std::int64_t& cell) {
    const int byte = input().take();
    if (byte == Input::end) {
      if (consult(Eof::halt, at_)) {
        halt();
      } else if (consult(Eof::error, at_)) {
        fail(at_, cause::no_input);
      } else if (consult(Eof::zero, at_)) {
        cell = 0;
      }
    } else if (byte < 0x80 || consult(IoUnit::byte, at_)) {
      cell = byte;
    } else if (const std::optional<int> code_point = read_sequence(byte)) {
      cell = *code_point;
    } else {
      fail(at_, cause::malformed_input);
    }
  }

  // Byte by byte, because no byte may be taken past the first wrong one.
  std::optional<int> read_sequence(int lead) {
    const int continuations = reference::utf8_continuations(lead);
    if (continuations == 0) {
      return std::nullopt;
    }
    // These ranges for the second byte shut out long forms, surrogates and values past U+10FFFF.
    int least = lead == 0xE0 ? 0xA0 : (lead == 0xF0 ? 0x90 : 0x80);
    int most = lead == 0xED ? 0x9F : (lead == 0xF4 ? 0x8F : 0xBF);
    int code_point = lead & (0x3F >> continuations);
    for (int taken = 0; taken < continuations; ++taken, least = 0x80, most = 0xBF) {
      const int byte = input().take();
      if (byte < least || byte > most) {
        return std::nullopt;
      }
      code_point = code_point << 6 | (byte & 0x3F);
    }
    return code_point;
  }

  void write(std::int64_t value) {
    const bool is_scalar = value >= 0 && value <= 0x10FFFF && (value < 0xD800 || value > 0xDFFF);
    if (is_scalar && value >= 0x80 && consult(IoUnit::utf8, at_)) {
      std::array<char, 4> bytes{};
      output().write({bytes.data(), utf8::unchecked::append(value, bytes.data())});
    } else if (value >= 0 && value <= 0xFF) {
      output().put(static_cast<char>(value));
    } else {
      fail(at_, cause::unprintable);
    }
  }

  static bool is_wall(char32_t cell) { return cell == U'+' || cell == U'-' || cell == U'|'; }

  [[nodiscard]] Position from_car(int forward, int rightward) const {
    return ahead(ahead(at_, heading_, forward), turned(heading_, right), rightward);
  }

  // The cell on the car's left needs no look: the rules keep it open. Inlining folds the offsets.
  [[nodiscard, gnu::always_inline]] bool is_open(int forward, int rightward) const {
    const Position cell = from_car(forward, rightward);
    return is_on_padded_grid(cell) && !is_wall(look(cell));
  }

  [[nodiscard]] bool is_open_at_load(Position cell) const {
    return is_on_padded_grid(cell) && !is_wall(grid().at(cell));
  }

  void start() override {
    read_source(question_of(CellUnit{}));
    limits::padded_area.check(grid().padded_area());
    owes_left_turn_ = false;
    pointer_ = 0;
    memory_.assign(1, 0);
    if (place_car() && choose_heading()) {
      refuse_wide_street();
    }
  }

  bool place_car() {
    bool is_placed = false;
    for (int y = 0; y < grid().height(); ++y) {
      const std::string_view row = grid().row(y);
      for (std::size_t x = row.find('C'); x != std::string_view::npos; x = row.find('C', x + 1)) {
        at_ = {static_cast<int>(x), y};
        if (is_placed) {
          refuse(at_, cause::second_car);
          return false;
        }
        is_placed = true;
      }
    }
    if (!is_placed) {
      refuse({0, 0}, cause::no_car);
    }
    return is_placed;
  }

  bool choose_heading() {
    for (const Heading heading : {Heading::east, Heading::south, Heading::west, Heading::north}) {
      heading_ = heading;
      if (is_open_at_load(from_car(0, -1)) && is_open_at_load(from_car(1, -1)) &&
          is_open_at_load(from_car(1, 0)) && !is_open_at_load(from_car(0, 1))) {
        return true;
      }
    }
    refuse(at_, cause::no_heading);
    return false;
  }

  void refuse_wide_street() {
    joined_.clear();
    for (int y = 0; y + 2 < grid().height(); ++y) {
      for (int x = 0; x + 2 < grid().width(); ++x) {
        if (starts_open_square({x, y}) && is_joined_to_car({x, y})) {
          refuse({x, y}, cause::wide_street);
          return;
        }
      }
    }
  }

  [[nodiscard]] bool starts_open_square(Position corner) const {
    for (int cell = 0; cell < 9; ++cell) {
      if (is_wall(grid().at({corner.x + cell % 3, corner.y + cell / 3}))) {
        return false;
      }
    }
    return true;
  }

  // The first call of a load floods the streets from the car.
  bool is_joined_to_car(Position cell) {
    const auto joined = [&](Position place) { return joined_[place.y * grid().width() + place.x]; };
    if (joined_.empty()) {
      joined_.resize(grid().padded_area());
      for (frontier_.assign(1, at_); !frontier_.empty();) {
        const Position from = frontier_.back();
        frontier_.pop_back();
        for (int side = 0; side < 4; ++side) {
          const Position next = ahead(from, turned(Heading::east, side));
          if (is_open_at_load(next) && !joined(next)) {
            joined(next) = true;
            frontier_.push_back(next);
          }
        }
      }
    }
    return joined(cell);
  }

  void describe_machine(Snapshot& state) const override {
    if (is_running()) {
      state.pcs.push_back({at_.y, at_.x, heading_, static_cast<std::uint8_t>(owes_left_turn_)});
    }
    state.registers.push_back(static_cast<std::int64_t>(pointer_));
    for (std::int64_t address = 0; address < std::ssize(memory_); ++address) {
      if (memory_[address] != 0) {
        state.memory.push_back({address, memory_[address]});
      }
    }
  }

  Position at_;
  Heading heading_ = Heading::east;
  bool owes_left_turn_ = false;
  std::size_t pointer_ = 0;
  std::vector<std::int64_t> memory_;
  std::vector<bool> joined_;
  std::vector<Position> frontier_;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::streetcode
