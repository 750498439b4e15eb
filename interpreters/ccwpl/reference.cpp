// CCWPL's reference engine.
#include <algorithm>

#include "interpreters/ccwpl/language.hpp"
#include "interpreters/core/reference_engine.hpp"

namespace esodiff::ccwpl {
namespace {

class Reference final : public reference::ReferenceEngine {
  void step() override {
    int next = index_ + 1;
    if (!is_execute(index_)) {
      wheel_ = wheel_ == 1 ? 10 : wheel_ - 1;
    } else if (wheel_ == 5) {
      next = referenced() != 0 ? after_next_instruction() : previous_instruction();
    } else {
      execute();
    }
    if (is_running()) {
      go_to(next);
    }
  }

  void execute() {
    switch (wheel_) {
      case 2:
        referenced() = 1;
        break;
      case 3:
        cache_ = {std::min(cache_.count + 1, 2), cache_.newer, referenced()};
        break;
      case 4:
        nor();
        break;
      case 6:
        read();
        break;
      case 7:
        output().put(referenced() != 0 ? '1' : '0');
        break;
      case 8:
        point_at(pointer_ + 1);
        break;
      case 9:
        if (pointer_ != 0 || consult(PointerUnderflow::extend, here())) {
          point_at(pointer_ - 1);
        } else if (consult(PointerUnderflow::error, here())) {
          fail(here(), cause::pointer_underflow);
        }
        break;
      case 10:
        halt();
        break;
      default:  // Command 1 does nothing.
        break;
    }
  }

  void nor() {
    if (cache_.count < 2 && consult(ShortCache::error, here())) {
      fail(here(), cause::short_cache);
      return;
    }
    referenced() = (cache_.older | cache_.newer) ^ 1;
    if (cache_.count > 0 && consult(NorCache::clears, here())) {
      cache_ = {};
    }
  }

  void read() {
    int byte = input().take();
    while (reference::is_white_space(byte) && consult(InputSpace::skipped, here())) {
      byte = input().take();
    }
    if (byte == '0' || byte == '1') {
      referenced() = byte - '0';
    } else if (consult(BadInput::error, here())) {
      fail(here(), byte == Input::end ? cause::no_input : cause::bad_input);
    } else if (consult(BadInput::halt, here())) {
      halt();
    }
  }

  [[nodiscard]] int after_next_instruction() const {
    int skipped = index_ + 1;
    if (is_execute(skipped) || consult(JumpUnit::character, here())) {
      return skipped + 1;
    }
    while (skipped < length() && !is_execute(skipped)) {
      ++skipped;
    }
    return std::min(skipped + 1, length());
  }

  [[nodiscard]] int previous_instruction() const {
    int previous = index_ - 1;
    if (!is_execute(previous) && consult(JumpUnit::execute, here())) {
      while (previous > 0 && !is_execute(previous)) {
        --previous;
      }
      previous = std::max(previous, 0);
    }
    return consult(Previous::then_advances, here()) ? previous + 1 : previous;
  }

  void go_to(int index) {
    if (index >= 0 && index < length()) {
      index_ = index;
    } else if (consult(EndOfProgram::wrap, here())) {
      index_ = (index + length()) % length();
    } else {
      halt();
    }
  }

  // Whether the program has a `1` at this index.
  [[nodiscard]] bool is_execute(int index) const {
    return index >= 0 && index < length() && look(places_[index]) == U'1';
  }
  [[nodiscard]] int length() const { return static_cast<int>(places_.size()); }
  [[nodiscard]] Position here() const { return places_[index_]; }

  std::uint8_t& referenced() { return pointer_ < 0 ? below_[-pointer_ - 1] : memory_[pointer_]; }

  void point_at(std::int64_t address) {
    pointer_ = address;
    if (address == std::ssize(memory_)) {
      memory_.push_back(0);
    } else if (-address > std::ssize(below_)) {
      below_.push_back(0);
    }
    limits::memory.check(memory_.size() + below_.size());
  }

  void start() override {
    places_.clear();
    for (int y = 0; y < grid().height(); ++y) {
      for (Position cell{0, y}; !is_padding(cell); ++cell.x) {
        const char32_t character = grid().at(cell);
        if (character == U'0' || character == U'1') {
          places_.push_back(cell);
        } else if (!reference::is_white_space(character) && consult(OtherChars::invalid, cell)) {
          refuse(cell, cause::stray_character);
          return;
        }
      }
    }
    index_ = 0;
    wheel_ = consult(WheelStart::ten, places_.empty() ? Position{} : here()) ? 10 : 1;
    pointer_ = 0;
    memory_.assign(1, 0);
    below_.clear();
    cache_ = {};
    if (places_.empty()) {
      halt();
    }
  }

  void describe_machine(Snapshot& state) const override {
    if (is_running()) {
      state.pcs.push_back({here().y, here().x, Heading::east});
    }
    state.registers = {wheel_, pointer_, cache_.count, cache_.older, cache_.newer};
    for (std::int64_t address = -std::ssize(below_); address < std::ssize(memory_); ++address) {
      if ((address < 0 ? below_[-address - 1] : memory_[address]) != 0) {
        state.memory.push_back({address, 1});
      }
    }
  }

  struct Cache {
    int count = 0;
    int older = 0;
    int newer = 0;
  };

  std::vector<Position> places_;  // Of each `0` and `1` in the source.
  int index_ = 0;
  int wheel_ = 1;
  std::int64_t pointer_ = 0;
  std::vector<std::uint8_t> memory_;
  std::vector<std::uint8_t> below_;  // Addresses -1, -2 and so on.
  Cache cache_;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::ccwpl
