#include "harness/campaign/detour.hpp"

#include <algorithm>

#include "fuzz/reduce/reduce.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

std::optional<Case> make_detour(Random& random, const Case& start,
                                const std::vector<Lead>& leads) try {
  constexpr Effort effort{.attempts = 250};
  constexpr std::size_t most_applications = 5000;
  const Language& language = *start.language;
  Foreseer foreseer(language);
  RuleUse use(language);
  const std::vector<Application>& used = use.run(start);
  const std::uint64_t most_steps = 2 * use.outcome().steps;
  std::vector<Circumstance> met =
      used.size() <= most_applications ? circumstances_of(used) : std::vector<Circumstance>();
  if (met.empty()) {
    return std::nullopt;
  }
  // Each rule gets the same chance, however many situations it has.
  std::vector<std::size_t> rules;
  for (const Circumstance& circumstance : met) {
    if (circumstance == Circumstance{circumstance.rule}) {
      rules.push_back(circumstance.rule);
    }
  }
  std::erase_if(met,
                [rule = random.pick_from(rules)](const auto& one) { return one.rule != rule; });
  const Circumstance wanted = random.pick_from(met);
  std::optional<Case> clear;
  const auto shows = [&](Case candidate) {
    throw_if_interrupted();
    candidate.max_steps = most_steps;
    if (clear || foreseer.run(candidate).outcome.status == Status::limit ||
        (foreseer.foresight().consulted & gaps_of(language)).any()) {
      return false;
    }
    const std::vector<Application>& now = use.run(candidate);
    if (!use.shows(wanted)) {
      return false;
    }
    const std::span before_the_end(
        now.begin(), std::ranges::lower_bound(now, use.outcome().steps, {}, &Application::step));
    if (std::ranges::none_of(leads,
                             [&](const Lead& one) { return one.fits(before_the_end, {}); })) {
      clear = std::move(candidate);
      clear->max_steps = start.max_steps;
    }
    return true;
  };
  if (shows(start) && !clear) {
    static_cast<void>(reduce(start, shows, effort));
  }
  return clear;
} catch (const LimitExceeded&) {
  return std::nullopt;
}

}  // namespace esodiff
