// Clockwise's reference engine.
#include <algorithm>
#include <bit>

#include "interpreters/clockwise/language.hpp"
#include "interpreters/core/reference_engine.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::clockwise {
namespace {

using reference::ahead;
using reference::turned;

class Reference final : public reference::ReferenceEngine {
  static constexpr Position home{0, 0};

  void step() override {
    execute(look(at_));
    if (!is_running()) {
      return;
    }
    if (is_home_) {
      finish();
    } else {
      move();
    }
  }

  void execute(char32_t command) {
    switch (command) {
      case U'R':
        heading_ = turned(heading_, 1);
        break;
      case U'?':
        if (accumulator_ != 0) {
          const bool is_once = (accumulator_ & 3) == 1 || consult(QuestionTurns::once, at_);
          heading_ = turned(heading_, is_once ? 1 : accumulator_);
        }
        break;
      case U'!':
        heading_ = turned(heading_, accumulator_ == 0 ? 1 : 0);
        break;
      case U'+':
        ++accumulator_;
        break;
      case U'-':
        --accumulator_;
        break;
      case U'S':
        accumulator_ = 0;
        break;
      case U'.':
        read_bit();
        break;
      case U';':
        write_bit();
        break;
      case U' ':
        break;
      default:
        if (consult(UnknownChar::error, at_)) {
          fail(at_, cause::unknown_command);
        }
    }
  }

  void move() {
    Position next = ahead(at_, heading_);
    while (!is_on_grid(next)) {
      if (consult(Edge::error, at_)) {
        fail(at_, cause::left_grid);
        return;
      }
      if (consult(Edge::halt, at_)) {
        finish();
        return;
      }
      next = is_on_padded_grid(next) ? ahead(next, heading_) : wrapped(next);
    }
    at_ = next;
    is_home_ = at_ == home;
    if (is_home_ && consult(HomeCell::skipped, home)) {
      finish();
    }
  }

  [[nodiscard]] bool is_on_grid(Position cell) const {
    return is_on_padded_grid(cell) && (!is_padding(cell) || consult(ShortRows::padded, cell));
  }

  [[nodiscard]] Position wrapped(Position cell) const {
    return {(cell.x + grid().width()) % grid().width(),
            (cell.y + grid().height()) % grid().height()};
  }

  void read_bit() {
    if (next_bit_ == queue_.size()) {
      enqueue_input();
    }
    if (next_bit_ == queue_.size()) {
      next_bit_ = 0;  // The input has ended, and the bits that were enqueued again come next.
    }
    if (!queue_.empty()) {
      ++bits_read_;
      set_low_bit(queue_[next_bit_++] ? 1 : 0);
    } else if (consult(EmptyInput::zero, at_)) {
      set_low_bit(0);
    } else {
      fail(at_, cause::no_input);
    }
  }

  void set_low_bit(int bit) {
    const bool changes_negative = accumulator_ < 0 && (accumulator_ & 1) != bit;
    if (changes_negative && consult(NegativeLsb::magnitude, at_)) {
      accumulator_ = -((-accumulator_ & ~1) | bit);
    } else {
      accumulator_ = (accumulator_ & ~1) | bit;
    }
  }

  // Takes one more character of the input, if there is one.
  void enqueue_input() {
    const int byte = take_byte();
    if (byte == Input::end) {
      return;
    }
    const int width = consult(InputBits::eight, at_) ? 8 : 7;
    if (byte < 0x80 || consult(InputUnit::byte, at_)) {
      enqueue(byte, width);
      return;
    }
    for (const std::uint32_t code_point : decode_utf8(take_sequence(byte))) {
      enqueue(code_point, std::max(width, static_cast<int>(std::bit_width(code_point))));
    }
  }

  // Takes bytes until no UTF-8 sequence is left open.
  std::string take_sequence(int byte) {
    std::string bytes;
    for (int owed = 0; byte != Input::end; byte = owed > 0 ? take_byte() : Input::end) {
      bytes += static_cast<char>(byte);
      owed = (byte & 0xC0) == 0x80 ? owed - 1 : reference::utf8_continuations(byte);
    }
    return bytes;
  }

  int take_byte() {
    const int byte = input().take();
    limits::kept_input.check(input().consumed());
    return byte;
  }

  void enqueue(std::uint32_t value, int width) {
    for (int bit = width - 1; bit >= 0; --bit) {
      queue_.push_back((value >> bit & 1) != 0);
    }
  }

  void write_bit() {
    written_bits_ += (accumulator_ & 1) != 0 ? '1' : '0';
    if (written_bits_.size() == 7) {
      write_character();
    }
  }

  void write_character() {
    output().put(reference::value_of_bits(written_bits_));
    written_bits_.clear();
  }

  void finish() {
    if (!written_bits_.empty() && consult(PartialChar::padded, at_)) {
      written_bits_.resize(7, '0');
      write_character();
    }
    halt();
  }

  void start() override {
    read_source(question_of(CellUnit{}));
    limits::padded_area.check(grid().padded_area());
    at_ = home;
    heading_ = Heading::east;
    is_home_ = false;
    accumulator_ = 0;
    queue_.clear();
    next_bit_ = 0;
    bits_read_ = 0;
    written_bits_.clear();
    if (!is_on_grid(home)) {
      refuse(home, cause::no_cells);
    }
  }

  void describe_machine(Snapshot& state) const override {
    if (is_running()) {
      state.pcs.push_back({at_.y, at_.x, heading_, static_cast<std::uint8_t>(is_home_)});
    }
    state.registers = {accumulator_, bits_read_};
    state.leftover_bits = written_bits_;
  }

  Position at_;
  Heading heading_ = Heading::east;
  bool is_home_ = false;
  std::int64_t accumulator_ = 0;
  std::vector<bool> queue_;  // Every bit taken so far; the queue's head is at next_bit_.
  std::size_t next_bit_ = 0;
  std::int64_t bits_read_ = 0;
  std::string written_bits_;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::clockwise
