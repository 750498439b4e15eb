// An optimizing Brainfuck interpreter with planted bugs. See subject.hpp.
#include <cstdint>
#include <map>

#include "subject.hpp"

namespace {

enum class Kind : std::uint8_t { add, move, guard, write, read, open, close, scan, spread, copy };

struct Op {
  Kind kind;
  int offset = 0;  // From the pointer, which moves only at a loop. For a scan, its stride.
  int amount = 0;  // For a bracket, the position of its partner.
};

// What one lap of a loop does, if it only adds and moves.
struct Lap {
  std::map<int, int> added;
  int travel = 0;
  int lowest = 0;
};

class Compiler {
 public:
  explicit Compiler(const subject::Invocation& call) : call_(call), text_(call.text()) {
    std::erase_if(text_, [](char character) {
      return std::string_view("+-><.,[]").find(character) == std::string_view::npos;
    });
  }

  // False if a bracket has no partner.
  bool compile() {
    std::vector<int> open;
    while (at_ < text_.size()) {
      const char command = text_[at_++];
      if (command == '+' || command == '-') {
        ops.push_back({Kind::add, offset_, command == '+' ? run_of('+') : -run_of('-')});
      } else if (command == '>') {
        const int count = run_of('>');
        offset_ += call_.has_bug("long-move-cut") ? count % 128 : count;
      } else if (command == '<') {
        offset_ -= run_of('<');
        ops.push_back({Kind::guard, offset_});
      } else if (command == '.') {
        ops.push_back({Kind::write, offset_});
      } else if (command == ',') {
        const bool is_lost = !open.empty() && call_.has_bug("read-in-loop-loses-offset");
        ops.push_back({Kind::read, is_lost ? 0 : offset_});
      } else if (command == '[') {
        settle();
        if (!fold_loop()) {
          open.push_back(static_cast<int>(ops.size()));
          ops.push_back({Kind::open});
        }
      } else if (open.empty()) {
        return false;
      } else {
        settle();
        ops[open.back()].amount = static_cast<int>(ops.size());
        ops.push_back({Kind::close, 0, open.back()});
        open.pop_back();
      }
    }
    return open.empty();
  }

  std::vector<Op> ops;

 private:
  int run_of(char command) {
    int count = 1;
    for (; at_ < text_.size() && text_[at_] == command; ++at_) {
      ++count;
    }
    return count;
  }

  void settle() {
    ops.push_back({Kind::move, offset_});
    offset_ = 0;
  }

  bool fold_loop() {
    const std::size_t end =
        text_.find_first_not_of(call_.has_bug("write-folded-away") ? "+-><." : "+-><", at_);
    if (end == std::string::npos || text_[end] != ']') {
      return false;
    }
    Lap lap;
    for (const char command : text_.substr(at_, end - at_)) {
      if (command == '>' || command == '<') {
        lap.travel += command == '>' ? 1 : -1;
        lap.lowest = std::min(lap.lowest, lap.travel);
      } else if (command != '.') {
        lap.added[lap.travel] += command == '+' ? 1 : -1;
      }
    }
    const bool is_folded = lap.travel == 0 ? fold_counted(lap) : fold_scan(lap);
    at_ = is_folded ? end + 1 : at_;
    return is_folded;
  }

  bool fold_scan(const Lap& lap) {
    if (!lap.added.empty() || lap.lowest < std::min(lap.travel, 0)) {
      return false;
    }
    const bool is_cut = call_.has_bug("scan-ignores-stride");
    ops.push_back({Kind::scan, is_cut ? std::clamp(lap.travel, -1, 1) : lap.travel});
    return true;
  }

  bool fold_counted(Lap lap) {
    const int step = lap.added[0];
    if (step != -1 && step != 1 && (step != -2 || !call_.has_bug("step-two-folded"))) {
      return false;
    }
    if (call_.has_bug("skipped-loop-checks-edge")) {
      ops.push_back({Kind::guard, lap.lowest});
    }
    const std::size_t start = ops.size();
    ops.push_back({Kind::open});
    ops.push_back({Kind::guard, lap.lowest});
    lap.added.erase(0);
    const int sign = step == 1 && !call_.has_bug("upward-counts-down") ? -1 : 1;
    for (const auto& [offset, factor] : lap.added) {
      const bool is_move = step == -1 && factor == 1 && lap.added.size() == 1;
      const int size = call_.has_bug("factor-loses-sign") ? std::abs(factor) : factor;
      ops.push_back({is_move && call_.has_bug("move-overwrites") ? Kind::copy : Kind::spread,
                     offset, sign * size});
    }
    ops[start].amount = static_cast<int>(ops.size());
    ops.push_back({Kind::spread, 0, -1});
    return true;
  }

  const subject::Invocation& call_;
  std::string text_;
  std::size_t at_ = 0;
  int offset_ = 0;
};

int run(const subject::Invocation& call) {
  Compiler compiler(call);
  if (!compiler.compile()) {
    return subject::failed;
  }
  const int longest_jump = call.has_bug("far-jump-lost") ? 127 : INT32_MAX;
  std::vector<std::uint8_t> tape;
  int pointer = 0;
  const auto cell = [&](int offset) -> std::uint8_t& {
    if (pointer + offset < 0) {
      std::exit(subject::failed);
    }
    tape.resize(std::max<std::size_t>(tape.size(), pointer + offset + 1));
    return tape[pointer + offset];
  };
  for (int at = 0; at < std::ssize(compiler.ops); ++at) {
    const auto [kind, offset, amount] = compiler.ops[at];
    const int counter = cell(0);
    switch (kind) {
      case Kind::add:
        cell(offset) += amount;
        break;
      case Kind::move:
        pointer += offset;
        break;
      case Kind::guard:
        cell(offset);
        break;
      case Kind::write:
        std::putchar(cell(offset));
        break;
      case Kind::read:
        if (const int byte = std::getchar(); byte != EOF) {
          cell(offset) = byte;
        }
        break;
      case Kind::open:
        at = counter == 0 ? amount : at;
        break;
      case Kind::close:
        at = counter != 0 && at - amount <= longest_jump ? amount : at;
        break;
      case Kind::scan:
        while (cell(0) != 0) {
          pointer += offset;
        }
        break;
      case Kind::spread:
        cell(offset) += counter * amount;
        break;
      case Kind::copy:
        cell(offset) = counter;
        break;
    }
  }
  return subject::halted;
}

}  // namespace

int main(int count, char** arguments) {
  return run(subject::Invocation(
      count, arguments,
      {"long-move-cut", "move-overwrites", "factor-loses-sign", "step-two-folded",
       "upward-counts-down", "scan-ignores-stride", "write-folded-away",
       "read-in-loop-loses-offset", "skipped-loop-checks-edge", "far-jump-lost"}));
}
