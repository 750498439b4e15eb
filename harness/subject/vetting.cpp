#include "harness/subject/vetting.hpp"

#include <fmt/core.h>

#include "fuzz/toolkit.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/judge.hpp"

namespace esodiff {
namespace {

constexpr int vetting_cases = 40;

// Gives the last answer if all are suspect, on programs that should halt.
std::optional<Answer> last_if_all(const OracleSource& source, const Readings& readings,
                                  const std::function<bool(const Answer&)>& is_suspect) {
  constexpr int most_draws = 2000;
  Judge judge(source);
  const auto generator = toolkit_of(*source.language).make_generator();
  Random random(0);
  Case test_case(*source.language);
  test_case.readings = readings;
  for (int draw = 0, suspects = 0; draw < most_draws; ++draw) {
    generator->generate(random, Audience::external, test_case);
    const Outcome foreseen = run_reference(test_case);
    if (foreseen.status != Status::halted) {
      continue;
    }
    const Answer& answer = judge.observe(test_case, foreseen, Patience::usual);
    if (answer.conduct == AnswerKind::skipped) {
      continue;
    }
    if (!is_suspect(answer)) {
      break;
    }
    if (++suspects == vetting_cases) {
      return answer;
    }
  }
  return std::nullopt;
}

std::string shown_name(const OracleSource& source) {
  return printable(source.spec.command.empty() ? source.name : source.spec.command[0]);
}

}  // namespace

void refuse_if_it_always_fails(const OracleSource& source, const Readings& readings) {
  const auto has_failed = [](const Answer& answer) {
    const Status status = answer.outcome.status;
    return answer.conduct == AnswerKind::crash ||
           (answer.conduct == AnswerKind::answered && status != Status::halted &&
            status != Status::limit);
  };
  if (const std::optional<Answer> last = last_if_all(source, readings, has_failed)) {
    throw Error(
        fmt::format("{} failed on each of {} programs that should halt. The last time: {}",
                    shown_name(source), vetting_cases,
                    last->detail.empty() ? "nothing on standard error" : printable(last->detail)));
  }
}

void refuse_if_it_never_varies(const OracleSource& source, const Readings& readings) {
  std::optional<std::string> first;
  const auto is_the_same = [&](const Answer& answer) {
    first = first.value_or(answer.outcome.output);
    return answer.outcome.status != Status::limit && answer.outcome.output == *first;
  };
  if (last_if_all(source, readings, is_the_same)) {
    throw Error(
        fmt::format("{} wrote \"{}\" for each of {} programs, so it does not seem to run them",
                    shown_name(source), printable(first->substr(0, 60)), vetting_cases));
  }
}

}  // namespace esodiff
