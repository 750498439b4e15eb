#include "harness/campaign/syllabus.hpp"

#include <algorithm>

#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// In applications of rules, over all runs of the reference: a fraction of a second.
constexpr std::uint64_t most_work = 3'000'000;
constexpr double share_of_time = 0.1;
// One case may show a rule by luck of its state, and miss a bug that another would meet.
constexpr std::size_t cases_a_circumstance = 2;

// A situation that has shown nothing so often is not tried again.
constexpr std::size_t most_vain_tries = 8;
// A long case is there for its boundary, and is tried for only so much.
constexpr std::uint64_t most_work_a_case = 150'000;

struct Lesson {
  Case test_case;
  std::uint64_t steps;
  std::vector<Circumstance> shown;
};

// Each next one adds the most that none before it has shown.
std::vector<Case> in_telling_order(std::vector<Lesson> lessons) {
  std::vector<Case> ordered;
  std::set<Circumstance> covered;
  const auto news_in = [&](const Lesson& lesson) {
    // Long cases are slow to run and to reduce, so they wait.
    constexpr double steps_like_a_start = 400;
    return std::ranges::count_if(lesson.shown,
                                 [&](const auto& one) { return !covered.contains(one); }) /
           (1 + (lesson.steps + lesson.test_case.program.size()) / steps_like_a_start);
  };
  while (!lessons.empty()) {
    const auto best = std::ranges::max_element(lessons, {}, news_in);
    covered.insert(best->shown.begin(), best->shown.end());
    ordered.push_back(std::move(best->test_case));
    lessons.erase(best);
  }
  return ordered;
}

}  // namespace

std::vector<Case> make_syllabus(const Language& language, const Readings& readings,
                                const Terms& terms, std::uint64_t seed, std::uint64_t most_draws) {
  const auto generator = toolkit_of(language).make_generator();
  Random random = Random::from({seed, stable_hash("syllabus")});
  Foreseer foreseer(language);
  RuleUse use(language);
  std::map<Circumstance, std::size_t> counts;
  std::map<Circumstance, std::size_t> vain;
  std::map<Circumstance, std::size_t> seen;
  std::vector<Lesson> lessons;
  Case test_case(language);
  test_case.readings = readings;
  std::uint64_t work = 0;
  const double seconds_to_leave = Deadline::seconds_left() * (1 - share_of_time);
  for (std::uint64_t draw = 0; draw < most_draws && work < most_work && !is_interrupted() &&
                               Deadline::seconds_left() >= seconds_to_leave;
       ++draw) {
    generator->generate(random, Audience::rules, test_case);
    try {
      const Foresight& foresight = foreseer.run(test_case);
      if (foresight.outcome.status == Status::limit ||
          (foresight.consulted & gaps_of(language)).any() ||
          !shaped_input(terms.conventions, test_case.input)) {
        continue;
      }
      Lesson lesson{test_case, foresight.outcome.steps};
      const std::vector<Application>& used = use.run(test_case);
      std::vector<Circumstance> met = circumstances_of(used);
      // The rarest first, in case there is no time for all.
      std::ranges::sort(met, {},
                        [&](const Circumstance& one) { return std::pair(seen[one], one); });
      const std::uint64_t work_before = work += 3 * used.size();
      for (const Circumstance& circumstance : met) {
        ++seen[circumstance];
        if (counts[circumstance] < cases_a_circumstance && vain[circumstance] < most_vain_tries &&
            work - work_before < most_work_a_case) {
          work += used.size();
          const bool shows = use.shows(circumstance);
          ++(shows ? counts : vain)[circumstance];
          if (shows) {
            lesson.shown.push_back(circumstance);
          }
        }
      }
      if (!lesson.shown.empty()) {
        lessons.push_back(std::move(lesson));
      }
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  return in_telling_order(std::move(lessons));
}

}  // namespace esodiff
