// A Clockwise interpreter with planted bugs. See subject.hpp.
#include <array>
#include <cstdint>

#include "subject.hpp"

namespace {

// East, south, west, north.
constexpr std::array step_x{1, 0, -1, 0};
constexpr std::array step_y{0, 1, 0, -1};

class Machine {
 public:
  explicit Machine(const subject::Invocation& call) : call_(&call) {
    for (const char byte : subject::read_all(stdin)) {
      for (int shift = 6; shift >= 0; --shift) {
        queue_.push_back(static_cast<unsigned char>(byte) >> shift & 1);
      }
    }
  }

  int run() {
    std::vector<std::u32string> rows = call_->rows();
    const int width = subject::pad(rows);
    int x = 0;
    int y = 0;
    while (x >= 0 && x < width && y >= 0 && y < std::ssize(rows) && execute(rows[y][x])) {
      x += step_x[heading_];
      y += step_y[heading_];
      if (x == 0 && y == 0) {
        return subject::halted;
      }
    }
    return subject::failed;
  }

 private:
  // False when the cell fails.
  bool execute(char32_t cell) {
    const bool is_set = call_->has_bug("negative-is-zero") ? accumulator_ > 0 : accumulator_ != 0;
    const bool is_zero =
        (call_->has_bug("bang-tests-low-bit") ? accumulator_ % 2 : accumulator_) == 0;
    if (cell == U'R' || (cell == U'?' && is_set) || (cell == U'!' && is_zero)) {
      heading_ = (heading_ + 1) % 4;
    } else if (cell == U'+' || cell == U'-') {
      accumulator_ += cell == U'+' ? 1 : -1;
      accumulator_ %= call_->has_bug("counter-wraps") ? 256 : INT64_MAX;
    } else if (cell == U'S') {
      accumulator_ = 0;
      output_ = call_->has_bug("reset-drops-bits") ? 1 : output_;
    } else if (cell == U';') {
      write_bit(call_->has_bug("remainder-sign") ? accumulator_ % 2 == 1 : accumulator_ % 2 != 0);
    } else if (cell == U'.') {
      return read_bit();
    }
    return true;
  }

  bool read_bit() {
    if (queue_.empty()) {
      return false;
    }
    if (next_ == queue_.size()) {
      next_ = call_->has_bug("requeues-last-byte") ? queue_.size() - 7 : 0;
    }
    accumulator_ = (call_->has_bug("read-replaces") ? 0 : accumulator_ & ~1) | queue_[next_++];
    return true;
  }

  void write_bit(bool bit) {
    output_ = 2 * output_ + (bit ? 1 : 0);
    if (output_ >= 128) {
      if (output_ != 128 || !call_->has_bug("drops-nul")) {
        std::putchar(output_ - 128);
      }
      output_ = 1;
    }
  }

  const subject::Invocation* call_;
  std::vector<int> queue_;
  std::size_t next_ = 0;
  std::int64_t accumulator_ = 0;
  int heading_ = 0;
  int output_ = 1;  // The bits so far, behind a leading one.
};

}  // namespace

int main(int count, char** arguments) {
  const subject::Invocation call(
      count, arguments,
      {"counter-wraps", "remainder-sign", "negative-is-zero", "read-replaces", "requeues-last-byte",
       "reset-drops-bits", "drops-nul", "bang-tests-low-bit"});
  return Machine(call).run();
}
