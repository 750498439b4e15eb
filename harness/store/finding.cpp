#include "harness/store/finding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "fuzz/random.hpp"

namespace esodiff {
namespace {

std::string_view family_of(const Finding& finding) {
  if (!finding.explained_by.empty()) {
    return "explained";
  }
  return is_mismatch(finding.kind) ? "unexplained" : name_of(finding.kind);
}

std::string as_file_name(std::string text) {
  std::ranges::replace_if(text, [](unsigned char byte) { return std::isalnum(byte) == 0; }, '-');
  return text.substr(0, 100);
}

// Whether `mix` is set off by several readings, each of which has a finding of its own.
bool is_mix_that_starts_with(const Finding& first, const Finding& mix,
                             const std::vector<Finding>& known) {
  const auto stands_for = [&](const Finding& one, const std::string& reading) {
    return one.oracle == mix.oracle && one.test_case.language == mix.test_case.language &&
           !one.explained_by.empty() && one.cause.contains(reading);
  };
  return !mix.explained_by.empty() && mix.cause.size() > 1 &&
         stands_for(first, *mix.cause.begin()) &&
         std::ranges::all_of(mix.cause, [&](const std::string& reading) {
           return std::ranges::any_of(known,
                                      [&](const Finding& one) { return stands_for(one, reading); });
         });
}

}  // namespace

const Rule* Finding::rule() const {
  const std::vector<Rule>& rules = test_case.language->rules;
  const auto found = departure ? std::ranges::find(rules, departure->rule, &Rule::id) : rules.end();
  return found == rules.end() ? nullptr : &*found;
}

std::string Finding::id() const {
  // An original is the same oracle wherever its copy lies.
  const std::string copy = fmt::format("{} {}", oracle.name == "manifest" ? oracle.path : "",
                                       fmt::join(oracle.command, " "));
  // A crash keeps its id whether or not a run had the time to locate it.
  const bool is_by_rule = departure && explained_by.empty() && kind != Kind::crash;
  std::string label =
      explained_by.empty() ? std::string(family_of(*this)) : fmt::to_string(fmt::join(cause, "-"));
  label = is_by_rule ? departure->rule : label;
  const std::string stem = fmt::format("{}-{}-{}", test_case.language->name, oracle_name, label);
  const std::uint64_t hash =
      stable_hash(fmt::format("{} {} {} {}", stem, copy, against.has_value(),
                              fmt::join(is_by_rule ? std::set<std::string>() : cause, " ")));
  return fmt::format("{}-{:08x}", as_file_name(stem), Random(hash).next() >> 32);
}

std::string Finding::title() const {
  std::string text =
      fmt::format("{}: {} {}", test_case.language->name,
                  oracle_name == "command" ? "the subject" : oracle_name, meaning_of(kind));
  if (!explained_by.empty()) {
    return fmt::format("{}, explained by {}", text, fmt::join(explained_by, " and "));
  }
  if (departure) {
    return fmt::format("{}, against the rule {}", text, departure->rule);
  }
  if (kind == Kind::relation) {
    return fmt::format("{} ({})", text, relation);
  }
  return is_mismatch(kind) ? text + ", unexplained" : text;
}

Readings Finding::explaining_readings() const {
  Readings readings = test_case.readings;
  for (const std::string& assignment : explained_by) {
    const Choice choice = test_case.language->parse_choice(assignment);
    readings[choice.question] = choice.value;
  }
  return readings;
}

bool Finding::covers(const Finding& other) const {
  if (test_case.language != other.test_case.language || oracle_name != other.oracle_name ||
      against.has_value() != other.against.has_value()) {
    return false;
  }
  if (!explained_by.empty() || !other.explained_by.empty()) {
    return family_of(*this) == family_of(other) && cause == other.cause;
  }
  if (departure && other.departure) {
    return departure->rule == other.departure->rule;
  }
  return family_of(*this) == family_of(other) && std::ranges::includes(other.cause, cause);
}

bool Finding::is_better_than(const Finding& other) const {
  const auto rank = [](const Finding& finding) {
    return std::tuple(finding.explained_by.size(), finding.origin.source, finding.origin.slot);
  };
  return rank(*this) < rank(other);
}

std::vector<Finding> fold_by_cause(std::vector<Finding> findings) {
  const auto order = [](const Finding& finding) {
    return std::tuple(!finding.explained_by.empty(), finding.test_case.language->name,
                      !finding.departure, finding.cause.size(), finding.id());
  };
  std::ranges::sort(findings, {}, order);
  std::vector<Finding> kept;
  for (Finding& finding : findings) {
    const auto same = std::ranges::find_if(kept, [&](const Finding& earlier) {
      return earlier.oracle.command == finding.oracle.command &&
             (earlier.covers(finding) || is_mix_that_starts_with(earlier, finding, kept));
    });
    if (same == kept.end()) {
      kept.push_back(std::move(finding));
    } else {
      same->count += finding.count;
    }
  }
  return kept;
}

}  // namespace esodiff
