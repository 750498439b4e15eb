// Which rules a case applies, in which situations, and whether an interpreter that broke one of
// them would show it. The reference finds that out by breaking the rule itself.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "interpreters/core/runner.hpp"

namespace esodiff {

struct Application {
  std::size_t rule = 0;
  Position cell;
  std::uint64_t step = 0;  // 0 is the loading of the program.
  Situation situation;
  bool holds = true;
};

// Both ends included.
struct ValueRange {
  std::int64_t least;
  std::int64_t most;

  // The one that holds `value`, among ranges that part where narrow numbers wrap.
  [[nodiscard]] static ValueRange around(std::int64_t value);
  auto operator<=>(const ValueRange&) const = default;
};

// A rule in some of its situations. A part that is left out admits any.
struct Circumstance {
  std::size_t rule = 0;
  std::optional<bool> holds;
  std::optional<Heading> heading;
  std::optional<ValueRange> values;
  std::optional<std::string_view> detail;

  [[nodiscard]] bool admits(const Application& application) const;
  auto operator<=>(const Circumstance&) const = default;
};

// Those that Rule::command lists, with a space between two.
[[nodiscard]] std::vector<std::string_view> commands_of(const Rule& rule);

// "`?` heading north with a negative accumulator".
[[nodiscard]] std::string describe(const Language& language, const Circumstance& circumstance);

// Sorted and distinct: each rule alone, with its condition, and with that and one part of the
// situation. These are what cases should cover.
[[nodiscard]] std::vector<Circumstance> circumstances_of(const std::vector<Application>& used);

// Serves one thread. Throws LimitExceeded as a Runner does.
class RuleUse {
 public:
  using Breaks = std::function<bool(const Application&)>;

  explicit RuleUse(const Language& language) : reference_(language.make_reference) {}

  // Runs a case, which must outlive the calls that follow.
  const std::vector<Application>& run(const Case& test_case);

  [[nodiscard]] const Outcome& outcome() const { return sound_; }

  // How that case goes when the chosen applications go the other way. Nothing past a limit.
  [[nodiscard]] const Outcome* run_broken(const Breaks& breaks);
  // Whether such a run looks otherwise from outside.
  [[nodiscard]] bool differs(const Outcome* broken) const;
  // Whether breaking the rule in this circumstance changes what is seen from outside.
  [[nodiscard]] bool shows(const Circumstance& circumstance);

 private:
  Runner reference_;
  const Case* test_case_ = nullptr;
  Outcome sound_;
  std::vector<Application> applications_;
};

}  // namespace esodiff
