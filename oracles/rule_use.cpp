#include "oracles/rule_use.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <set>
#include "interpreters/core/error.hpp"

namespace esodiff {
namespace {

constexpr std::int64_t lowest_value = INT64_MIN;
constexpr std::int64_t highest_value = INT64_MAX;
constexpr auto range_starts = std::to_array<std::int64_t>(
    {lowest_value, -255, -128, -127, -1, 0, 1, 2, 16, 127, 128, 129, 255, 256, 257, 65'536});

class RuleWatcher final : public Observer {
 public:
  RuleWatcher(const Runner& reference, const RuleUse::Breaks& breaks)
      : reference_(&reference), breaks_(&breaks) {}

 private:
  bool on_rule(std::size_t rule, Position cell, const Situation& situation, bool holds) override {
    return holds != (*breaks_)({rule, cell, reference_->engine().steps(), situation, holds});
  }

  const Runner* reference_;
  const RuleUse::Breaks* breaks_;
};

std::string describe(ValueRange range, std::string_view name) {
  if (range.least == range.most) {
    return fmt::format("the {} at {}", name, range.least);
  }
  if (range.least == lowest_value) {
    return range.most == -1 ? fmt::format("a negative {}", name)
                            : fmt::format("the {} at {} or below", name, range.most);
  }
  return range.most == highest_value
             ? fmt::format("the {} at {} or above", name, range.least)
             : fmt::format("the {} from {} to {}", name, range.least, range.most);
}

}  // namespace

ValueRange ValueRange::around(std::int64_t value) {
  const auto* next = std::ranges::upper_bound(range_starts, value);
  return {next[-1], next == range_starts.end() ? highest_value : *next - 1};
}

bool Circumstance::admits(const Application& application) const {
  const Situation& now = application.situation;
  return rule == application.rule && (!holds || holds == application.holds) &&
         (!heading || heading == now.heading) && (!detail || detail == now.detail) &&
         (!values || (now.value && values->least <= *now.value && *now.value <= values->most));
}

std::vector<std::string_view> commands_of(const Rule& rule) {
  std::vector<std::string_view> commands;
  for (std::string_view rest = rule.command; !rest.empty();) {
    commands.push_back(rest.substr(0, rest.find(' ', 1)));
    rest.remove_prefix(std::min(rest.size(), commands.back().size() + 1));
  }
  return commands;
}

std::string describe(const Language& language, const Circumstance& circumstance) {
  const Rule& rule = language.rules.at(circumstance.rule);
  const bool has_one_command = commands_of(rule).size() == 1;
  std::string text = has_one_command ? fmt::format("`{}`", rule.command) : std::string(rule.id);
  if (circumstance.heading) {
    text += fmt::format(" heading {}", name_of(*circumstance.heading));
  }
  if (circumstance.values) {
    text += " with " + describe(*circumstance.values, rule.value_name);
  }
  if (circumstance.detail && !circumstance.detail->empty()) {
    text += fmt::format("{} {}", circumstance.values ? "," : "", *circumstance.detail);
  }
  return text;
}

std::vector<Circumstance> circumstances_of(const std::vector<Application>& used) {
  std::vector<Circumstance> all;
  const auto add = [&](const Circumstance& one) {
    if (const auto at = std::ranges::lower_bound(all, one); at == all.end() || *at != one) {
      all.insert(at, one);
    }
  };
  std::set<Circumstance> whole;
  for (const auto& [rule, cell, step, situation, holds] : used) {
    const auto values =
        situation.value ? std::optional(ValueRange::around(*situation.value)) : std::nullopt;
    if (!whole.insert({rule, holds, situation.heading, values, situation.detail}).second) {
      continue;
    }
    add({rule});
    add({rule, holds});
    if (situation.heading) {
      add({rule, holds, situation.heading});
    }
    if (situation.value) {
      add({rule, holds, {}, values});
    }
    if (!situation.detail.empty()) {
      add({rule, holds, {}, {}, situation.detail});
    }
  }
  return all;
}

const std::vector<Application>& RuleUse::run(const Case& test_case) {
  constexpr Limit kept{"applications of rules in one case", 2U << 20};
  test_case_ = &test_case;
  applications_.clear();
  const Breaks note = [&](const Application& application) {
    kept.check(applications_.size());
    applications_.push_back(application);
    return false;
  };
  RuleWatcher watcher(reference_, note);
  sound_ = reference_.run(test_case, &watcher);
  return applications_;
}

const Outcome* RuleUse::run_broken(const Breaks& breaks) try {
  // A broken rule can make the way longer; past this it is taken to make it endless.
  constexpr std::uint64_t spare_steps = 200;
  // Or it can make PCs multiply.
  const Limit work{"applications of rules in a broken run",
                   4 * applications_.size() + 16 * spare_steps};
  std::uint64_t applied = 0;
  const Breaks bounded = [&](const Application& application) {
    work.check(++applied);
    return breaks(application);
  };
  RuleWatcher watcher(reference_, bounded);
  reference_.load(*test_case_, &watcher);
  return &reference_.run_to(sound_.status == Status::limit ? sound_.steps
                                                           : 2 * sound_.steps + spare_steps);
} catch (const LimitExceeded&) {
  return nullptr;
}

bool RuleUse::shows(const Circumstance& circumstance) {
  return differs(
      run_broken([&](const Application& application) { return circumstance.admits(application); }));
}

bool RuleUse::differs(const Outcome* broken) const {
  if (broken == nullptr) {
    return false;
  }
  if (sound_.status == Status::limit && broken->status == Status::limit) {
    return !broken->output.starts_with(sound_.output) && !sound_.output.starts_with(broken->output);
  }
  return broken->status != sound_.status || broken->output != sound_.output;
}

}  // namespace esodiff
