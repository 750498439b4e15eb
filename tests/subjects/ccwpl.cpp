// A CCWPL interpreter with planted bugs. See subject.hpp.
#include <deque>
#include <map>

#include "subject.hpp"

namespace {

bool is_space(int character) { return character == ' ' || (character >= 9 && character <= 13); }

class Wheel {
 public:
  explicit Wheel(const subject::Invocation& call) : call_(&call) {}

  int run() {
    std::string digits = call_->text();
    std::erase_if(digits, is_space);
    if (digits.find_first_not_of("01") != std::string::npos) {
      return subject::failed;
    }
    std::size_t zeros = 0;
    for (std::size_t at = 0; at < digits.size(); ++at) {
      if (digits[at] == '0') {
        // The bug keeps the zeros between two commands in a byte.
        const bool overflows = ++zeros % 256 == 0 && call_->has_bug("turn-count-wraps");
        command_ = (command_ + (overflows ? 4 : 8)) % 10 + 1;
        continue;
      }
      zeros = 0;
      if (command_ == 10) {
        break;
      }
      if (command_ == 5 && !memory_[pointer_]) {
        at -= 2;
      } else if (command_ == 5) {
        const bool turns = digits[++at] == '0' && call_->has_bug("skipped-zero-turns");
        command_ -= turns ? 1 : 0;
      } else if (!execute()) {
        return subject::failed;
      }
    }
    return subject::halted;
  }

 private:
  // False when the command fails.
  bool execute() {
    bool& cell = memory_[pointer_];
    switch (command_) {
      case 2:
        cell = !(cell && call_->has_bug("set-toggles"));
        break;
      case 3:
        remember(cell);
        break;
      case 4:
        cell = std::ranges::none_of(cache_, [&](const bool* value) { return *value; });
        break;
      case 6:
        return read(cell);
      case 7:
        std::putchar(cell ? '1' : '0');
        break;
      case 8:
        pointer_ = call_->has_bug("pointer-wraps") ? (pointer_ + 1) % 256 : pointer_ + 1;
        break;
      case 9:
        if (call_->has_bug("left-frees-last-cell") && pointer_ == memory_.rbegin()->first) {
          cell = false;
        }
        return --pointer_ >= (call_->has_bug("underflow-one-late") ? -1 : 0);
      default:
        break;
    }
    return true;
  }

  void remember(const bool& cell) {
    if (cache_.size() == 2) {
      cache_.erase(call_->has_bug("evicts-newest") ? cache_.end() - 1 : cache_.begin());
    }
    static constexpr bool constants[] = {false, true};
    cache_.push_back(call_->has_bug("caches-the-address") ? &cell : &constants[cell ? 1 : 0]);
  }

  bool read(bool& cell) const {
    int byte = std::getchar();
    while (is_space(byte)) {
      byte = std::getchar();
    }
    cell = byte == '1' || (cell && call_->has_bug("read-never-clears"));
    return byte == '0' || byte == '1';
  }

  const subject::Invocation* call_;
  std::map<int, bool> memory_;
  std::deque<const bool*> cache_;
  int pointer_ = 0;
  int command_ = 1;
};

}  // namespace

int main(int count, char** arguments) {
  const subject::Invocation call(count, arguments,
                                 {"pointer-wraps", "turn-count-wraps", "underflow-one-late",
                                  "skipped-zero-turns", "evicts-newest", "caches-the-address",
                                  "left-frees-last-cell", "read-never-clears", "set-toggles"});
  return Wheel(call).run();
}
