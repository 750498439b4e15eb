#include "harness/subject/prober.hpp"

#include <algorithm>
#include <deque>

#include "fuzz/stopwatch.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

Probe Prober::ask(const Case& test_case, Patience patience, Route route) {
  Probe probe{test_case, foreseer_.run(test_case)};
  const Stopwatch stopwatch;
  probe.raw = judge_->ask(test_case, probe.foresight.outcome, patience, route);
  if (probe.has_ended()) {
    const double took = stopwatch.seconds();
    quickest_seconds_ = quickest_seconds_ == 0 ? took : std::min(quickest_seconds_, took);
  } else if (probe.raw.conduct == AnswerKind::answered && patience != Patience::brief &&
             probe.foresight.outcome.status != Status::limit) {
    ++time_outs_;
  }
  return probe;
}

std::optional<Case> Prober::case_for(const Script& script, const Readings& readings,
                                     std::string input) const {
  constexpr std::uint64_t budget = 1'000'000;
  const auto write = toolkit_of(*language_).write_probe;
  std::optional<std::string> program = write != nullptr ? write(script, readings) : std::nullopt;
  if (!program) {
    return std::nullopt;
  }
  Case test_case(*language_, std::move(*program), std::move(input), budget);
  test_case.readings = readings;
  return test_case;
}

std::optional<Probe> Prober::ask(const Script& script, const Readings& readings, std::string input,
                                 Route route) {
  const std::optional<Case> test_case = case_for(script, readings, std::move(input));
  return test_case ? std::optional(ask(*test_case, Patience::usual, route)) : std::nullopt;
}

std::vector<Probe> Prober::rereadings(const Probe& probe, QuestionSet fixed) {
  constexpr std::size_t most_ways = 200;
  // A program can fill the grid with PCs under some readings.
  constexpr std::uint64_t most_moves = 2'000'000;
  // Another reading can make the way longer; past this it is taken to make it endless.
  constexpr std::uint64_t spare_steps = 1000;
  std::vector<Probe> ways;
  std::uint64_t moves = 0;
  std::deque<std::pair<Readings, QuestionSet>> waiting{{probe.test_case.readings, fixed}};
  for (; !waiting.empty() && ways.size() < most_ways && moves < most_moves; waiting.pop_front()) {
    throw_if_interrupted();
    auto [readings, settled] = waiting.front();
    Probe way{probe.test_case, {}, probe.raw};
    way.test_case.readings = readings;
    way.test_case.max_steps = 4 * probe.foresight.outcome.steps + spare_steps;
    try {
      way.foresight = foreseer_.run(way.test_case);
    } catch (const LimitExceeded&) {
      continue;
    }
    moves += way.foresight.outcome.steps * (1 + way.foresight.outcome.state.pcs.size());
    for (const auto& [question, written] : way.foresight.consultations) {
      const std::size_t values =
          settled[question] ? 1 : language_->questions[question].values.size();
      settled.set(question);
      for (std::size_t shift = 1; shift < values; ++shift) {
        waiting.emplace_back(readings, settled).first[question] =
            (readings[question] + shift) % values;
      }
    }
    ways.push_back(std::move(way));
  }
  return ways;
}

bool Prober::has_time_for(int probes) const {
  return Deadline::seconds_left() > probes * quickest_seconds_;
}

std::string text_for(const Language& language, std::string_view characters,
                     std::string_view digits) {
  const auto& spellings = toolkit_of(language).spellings;
  std::string text(spellings.empty() ? characters : digits);
  for (char& digit : text) {
    digit = spellings.empty() ? digit : spellings.at((digit - '0') % spellings.size())[0][0];
  }
  return text;
}

}  // namespace esodiff
