// CCWPL's reference engine: one function for each rule of rules.def.
#include <array>

#include "interpreters/ccwpl/reference_base.hpp"

namespace esodiff::ccwpl {
namespace {

class Reference final : public ReferenceBase {
  void start() override {
    zeros_in_a_row_ = 0;
    load_program();
    if (is_running()) {
      start_cell_false();
    }
  }

  [[gnu::flatten]] void step() override {
    int next = index_ + 1;
    const char32_t digit = instruction(index_);
    if (digit == U'0') {
      rotate();
    } else if (digit == U'1') {
      zeros_in_a_row_ = 0;
      if (wheel_ == 5) {
        next = branch();
      } else {
        execute();
        keep_wheel();
      }
    }
    if (is_running()) {
      go_to(next);
    }
  }

  void rotate() {
    ++zeros_in_a_row_;
    if (obeys(RuleId::rotate, true,
              [&] { return Situation{.value = zeros_in_a_row_, .detail = selection()}; })) {
      wheel_ = wheel_ == 1 ? wheel_size : wheel_ - 1;
    }
  }

  void keep_wheel() {
    if (is_running() && wheel_ != 1 &&
        !obeys(RuleId::wheel_stays, true, [&] { return Situation{.detail = selection()}; })) {
      wheel_ = 1;
    }
  }

  void execute() {
    switch (wheel_) {
      case 10:
        return stop();
      case 9:
        return move_left();
      case 8:
        return move_right();
      case 7:
        return write();
      case 6:
        return read();
      case 4:
        return nor();
      case 3:
        return add_to_cache();
      case 2:
        return set();
      default:
        return do_nothing();
    }
  }

  void stop() {
    if (obeys_on_cell(RuleId::halt)) {
      halt();
    }
  }

  void move_left() {
    if (obeys_at_pointer(RuleId::left) && point_at(pointer_ - 1)) {
      start_cell_false();
    }
  }

  void move_right() {
    if (obeys_at_pointer(RuleId::right) && point_at(pointer_ + 1)) {
      start_cell_false();
    }
  }

  void write() { output().put(obeys_at_pointer(RuleId::write, referenced() != 0) ? '1' : '0'); }

  void read() {
    if (const std::optional<bool> digit = take_digit()) {
      store(obeys_on_cell(RuleId::read, *digit));
    }
  }

  // These three give the index of the instruction to run next.
  [[nodiscard]] int branch() {
    return decide(RuleId::branch, here(), referenced() != 0) ? skip() : go_back();
  }

  [[nodiscard]] int skip() {
    const auto situation = [&] {
      return Situation{.detail = instruction(index_ + 1) == U'1' ? "before a `1`" : "before a `0`"};
    };
    return obeys(RuleId::skip, true, situation) ? skip_instruction() : index_ + 1;
  }

  [[nodiscard]] int go_back() {
    return applies(RuleId::go_back, here()) ? back_one_instruction() : index_ + 1;
  }

  void nor() {
    if (has_operands()) {
      store(obeys(RuleId::nor, (cache_.older | cache_.newer) == 0,
                  [&] { return Situation{.value = referenced(), .detail = cached()}; }));
      release_operands();
    }
  }

  void add_to_cache() {
    if (obeys(RuleId::cache, true,
              [&] { return Situation{.value = referenced(), .detail = cached()}; })) {
      cache_ = {std::min(cache_.count + 1, 2), survivor(), referenced()};
    }
  }

  // The cached value that stays beside a new one. Which goes matters only if they differ.
  [[nodiscard]] int survivor() const {
    const bool must_choose = cache_.count == 2 && cache_.older != cache_.newer;
    const auto situation = [&] { return Situation{.detail = cached()}; };
    return !must_choose || obeys(RuleId::evict, true, situation) ? cache_.newer : cache_.older;
  }

  void set() { store(obeys_on_cell(RuleId::set)); }

  void do_nothing() {
    if (!obeys_on_cell(RuleId::nop)) {
      store(referenced() == 0);
    }
  }

  void start_cell_false() {
    store(!obeys(RuleId::fresh_cell, true, [&] { return Situation{.value = pointer_}; }));
  }

  std::vector<Slip> slips() override {
    return {{"halt", [this] { stop(); }},
            {"move the pointer down", [this] { move_left(); }},
            {"move the pointer up", [this] { move_right(); }},
            {"move the pointer to the first cell", [this] { pointer_ = 0; }},
            {"write the cell", [this] { write(); }},
            {"read into the cell", [this] { read(); }},
            {"run command 4", [this] { nor(); }},
            {"add the cell to the cache", [this] { add_to_cache(); }},
            {"empty the cache", [this] { cache_ = {}; }},
            {"make the cell true", [this] { store(true); }},
            {"make the cell false", [this] { store(false); }},
            {"invert the cell", [this] { store(referenced() == 0); }},
            {"turn the wheel down by one", [this] { turn_wheel(-1); }},
            {"turn the wheel up by one", [this] { turn_wheel(1); }},
            {"put the wheel on command 1", [this] { wheel_ = 1; }},
            {"put the wheel on command 10", [this] { wheel_ = wheel_size; }},
            {"skip the next character", [this] { go_to(index_ + 1); }}};
  }

  void store(bool value) { referenced() = value ? 1 : 0; }

  [[nodiscard]] bool obeys(RuleId rule, bool holds, const auto& situation) const {
    return is_observed() ? decide(rule, here(), holds, situation) : holds;
  }
  [[nodiscard]] bool obeys_on_cell(RuleId rule, bool holds = true) {
    return obeys(rule, holds, [&] { return Situation{.value = referenced()}; });
  }
  [[nodiscard]] bool obeys_at_pointer(RuleId rule, bool holds = true) const {
    return obeys(rule, holds, [&] {
      return Situation{
          .value = pointer_,
          .detail = is_on_last_cell() ? "on the last cell so far" : "on an inner cell"};
    });
  }

  [[nodiscard]] std::string_view selection() const {
    static constexpr auto names = std::to_array<std::string_view>(
        {"on command 1", "on command 2", "on command 3", "on command 4", "on command 5",
         "on command 6", "on command 7", "on command 8", "on command 9", "on command 10"});
    return names[wheel_ - 1];
  }

  [[nodiscard]] std::string_view cached() const {
    static constexpr auto pairs = std::to_array<std::string_view>(
        {"after caching false, then false", "after caching false, then true",
         "after caching true, then false", "after caching true, then true"});
    if (cache_.count < 2) {
      return cache_.count == 0 ? "with nothing cached" : "with one value cached";
    }
    return pairs[2 * cache_.older + cache_.newer];
  }

  std::int64_t zeros_in_a_row_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::ccwpl
