// What the reference engines have in common: the step loop, the ways to end, the observer's
// hooks and the compass. A reference sees cells only through look() and readings only through
// consult(), which is what keeps the Observer's contract. No optimized engine may include this.
#pragma once

#include <array>
#include <type_traits>

#include "interpreters/core/engine.hpp"
#include "interpreters/core/grid_reading.hpp"

namespace esodiff::reference {

// Quarter turns are clockwise; -1 turns left.
[[nodiscard]] constexpr Heading turned(Heading heading, std::int64_t quarter_turns) {
  return static_cast<Heading>((static_cast<int>(heading) + quarter_turns) & 3);
}

inline constexpr std::array<Position, 4> unit_moves{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

[[nodiscard]] constexpr Position ahead(Position cell, Heading heading, int distance = 1) {
  const Position along = unit_moves[static_cast<std::size_t>(heading)];
  return {cell.x + along.x * distance, cell.y + along.y * distance};
}

[[nodiscard]] constexpr bool is_white_space(char32_t character) {
  return character == U' ' || (character >= U'\t' && character <= U'\r');
}

// Up to eight '0' and '1' characters as a number, high bit first.
[[nodiscard]] constexpr char value_of_bits(std::string_view bits) {
  int value = 0;
  for (const char bit : bits) {
    value = 2 * value + (bit - '0');
  }
  return static_cast<char>(value);
}

// How many bytes follow this one in a UTF-8 sequence; 0 if it starts none.
[[nodiscard]] constexpr int utf8_continuations(int lead) {
  if (lead < 0xC2 || lead > 0xF4) {
    return 0;
  }
  return 1 + static_cast<int>(lead >= 0xE0) + static_cast<int>(lead >= 0xF0);
}

class ReferenceEngine : public Engine {
 public:
  void load(const Job& job) final {
    job_ = job;
    status_ = Status::limit;
    steps_ = 0;
    fault_ = {};
    start();
  }

  Status run(std::uint64_t budget) final {
    while (is_running() && steps_ < budget) {
      ++steps_;
      step();
    }
    return status_;
  }

  [[nodiscard]] std::uint64_t steps() const final { return steps_; }
  [[nodiscard]] Fault fault() const final { return fault_; }

  void snapshot(Snapshot& state) const final {
    if (status_ != Status::invalid) {
      describe_machine(state);
    }
  }

 protected:
  virtual void start() = 0;
  virtual void step() = 0;
  virtual void describe_machine(Snapshot& state) const = 0;

  [[nodiscard]] bool is_running() const { return status_ == Status::limit; }
  void halt() { status_ = Status::halted; }
  void fail(Position cell, std::string_view cause) {
    status_ = Status::error;
    fault_ = {cell, cause};
  }
  void refuse(Position cell, std::string_view cause) {
    status_ = Status::invalid;
    fault_ = {cell, cause};
  }

  [[nodiscard]] const Grid& grid() const { return *job_.grid; }
  [[nodiscard]] const Settings& settings() const { return job_.settings; }
  [[nodiscard]] Input& input() const { return *job_.input; }
  [[nodiscard]] Output& output() const { return *job_.output; }

  [[nodiscard]] bool is_on_padded_grid(Position cell) const {
    return cell.x >= 0 && cell.x < grid().width() && cell.y >= 0 && cell.y < grid().height();
  }
  // Needs a row of the grid.
  [[nodiscard]] bool is_padding(Position cell) const {
    return cell.x >= std::ssize(grid().row(cell.y));
  }

  // A cell of the padded grid, during a step.
  [[nodiscard, gnu::always_inline]] char32_t look(Position cell) const {
    if (job_.observer != nullptr) [[unlikely]] {
      job_.observer->on_cell(cell);
    }
    return grid().at(cell);
  }

  // Whether `value` is the chosen one of its Question. Ask only where the answer can matter.
  template <typename Value>
  [[nodiscard]] bool consult(Value value, Position cell) const {
    if (job_.observer != nullptr) [[unlikely]] {
      job_.observer->on_reading(question_of(value), cell);
    }
    return job_.readings.is(value);
  }

  // The same without telling the observer, to decide whether there is anything to consult about.
  [[nodiscard]] bool is_chosen(auto value) const { return job_.readings.is(value); }

  // For a gap whose only value is what the engine goes on to do.
  template <typename Value>
  void reach(Value gap, Position cell) const {
    static_cast<void>(consult(gap, cell));
  }

  // The condition of a Rule, as the observer lets it stand. `situation` may be a function that
  // gives one, so that a run without an observer does not pay for it.
  template <typename RuleId, typename Described = Situation>
  [[nodiscard]] bool decide(RuleId rule, Position cell, bool holds,
                            const Described& situation = {}) const {
    if (job_.observer == nullptr) [[likely]] {
      return holds;
    }
    return tell(static_cast<std::size_t>(rule), cell, holds, situation);
  }

  // The same for a Rule without a condition.
  template <typename RuleId, typename Described = Situation>
  [[nodiscard]] bool applies(RuleId rule, Position cell, const Described& situation = {}) const {
    return decide(rule, cell, true, situation);
  }

  [[nodiscard]] bool is_observed() const { return job_.observer != nullptr; }

  void announce_read() const {
    if (job_.observer != nullptr) {
      job_.observer->on_read();
    }
  }

  // A grid language starts with this. `cell_unit` is the position of that question.
  void read_source(std::size_t cell_unit, TrailingTab trailing_tab = TrailingTab::open) {
    if (const std::optional<std::string> text = reread_source(job_, cell_unit, trailing_tab)) {
      reread_grid_.assign(*text);
      job_.grid = &reread_grid_;
    }
  }

 private:
  // Out of line, so that the steps stay small.
  template <typename Described>
  [[gnu::noinline]] bool tell(std::size_t rule, Position cell, bool holds,
                              Described situation) const {
    if constexpr (std::is_invocable_v<Described>) {
      return job_.observer->on_rule(rule, cell, situation(), holds);
    } else {
      return job_.observer->on_rule(rule, cell, situation, holds);
    }
  }

  Job job_;
  Grid reread_grid_;
  Status status_ = Status::halted;
  std::uint64_t steps_ = 0;
  Fault fault_;
};

}  // namespace esodiff::reference
