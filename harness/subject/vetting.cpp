#include "harness/subject/vetting.hpp"

#include <fmt/format.h>

#include "harness/subject/prober.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

// The last probe, if the interpreter ends alike and writes alike on programs of all kinds.
std::optional<Probe> sole_answer(const OracleSource& source, const Readings& readings) {
  constexpr int most_programs = 40;
  constexpr int fewest_programs = 4;
  constexpr int most_draws = 2000;
  Judge judge(source);
  Prober prober(judge, *source.language);
  const auto generator = toolkit_of(*source.language).make_generator();
  Random random(0);
  Case test_case(*source.language);
  test_case.readings = readings;
  std::optional<Probe> shown;
  for (int draw = 0, alike = 0; draw < most_draws && alike < most_programs &&
                                (alike < fewest_programs || prober.has_time_for(fewest_programs));
       ++draw) {
    generator->generate(random, Audience::external, test_case);
    if (run_reference(test_case).status == Status::limit) {
      continue;
    }
    Probe probe = prober.ask(test_case);
    if (probe.raw.conduct == AnswerKind::skipped) {
      continue;
    }
    if (probe.raw.outcome.status == Status::limit ||
        (shown && (probe.written() != shown->written() ||
                   probe.raw.outcome.status != shown->raw.outcome.status))) {
      return std::nullopt;
    }
    ++alike;
    if (!shown || (probe.foresight.outcome.status == Status::halted && !probe.expected().empty())) {
      shown = std::move(probe);
    }
  }
  return shown;
}

void refuse(const OracleSource& source, const Probe& probe) {
  constexpr std::size_t most_shown = 200;
  const std::string written = printable(probe.written().substr(0, most_shown));
  if (probe.raw.outcome.status != Status::halted) {
    const std::string said = probe.raw.detail.empty() ? written : printable(probe.raw.detail);
    throw Error(fmt::format("{} failed on each program, also those that should halt. It said: {}",
                            shown_name(source), said.empty() ? "nothing" : said));
  }
  throw Error(fmt::format(
      "{} wrote \"{}\" for each program, so it does not seem to run them. The program \"{}\" "
      "should write \"{}\".",
      shown_name(source), written, printable(probe.test_case.program.substr(0, most_shown)),
      printable(probe.expected().substr(0, most_shown))));
}

}  // namespace

std::string shown_name(const OracleSource& source) {
  return printable(source.spec.command.empty() ? source.name : source.spec.command[0]);
}

void refuse_if_it_is_not_set_up(const OracleSource& source, const Readings& readings) {
  const std::optional<Probe> probe = sole_answer(source, readings);
  if (probe && (probe->raw.outcome.status != Status::halted ||
                probe->written().find_first_not_of(" \r\n") != std::string::npos)) {
    refuse(source, *probe);
  }
}

void refuse_if_it_never_varies(const OracleSource& source, const Readings& readings) {
  if (const std::optional<Probe> probe = sole_answer(source, readings)) {
    refuse(source, *probe);
  }
}

}  // namespace esodiff
