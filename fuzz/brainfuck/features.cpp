// The commands that a case executes, and the shapes of the loops that it meets.
#include "fuzz/brainfuck/parts.hpp"
#include "interpreters/brainfuck/language.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::brainfuck {

std::set<std::string> features(const Case& test_case) {
  struct Collector final : Observer {
    bool on_rule(std::size_t rule, Position /*cell*/, const Situation& situation,
                 bool holds) override {
      const bool is_loop = rule == static_cast<std::size_t>(RuleId::skip_loop) ||
                           rule == static_cast<std::size_t>(RuleId::repeat_loop);
      seen.insert(is_loop && !situation.detail.empty() ? situation.detail
                                                       : language().rules[rule].id);
      return holds;
    }
    std::set<std::string_view> seen;
  } collector;
  const Outcome outcome = run_reference(test_case, &collector);
  if (collector.seen.empty()) {
    return {std::string(name_of(outcome.status))};
  }
  return {collector.seen.begin(), collector.seen.end()};
}

}  // namespace esodiff::brainfuck
