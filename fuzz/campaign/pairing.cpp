#include "fuzz/campaign/pairing.hpp"

#include <fmt/format.h>

#include "fuzz/campaign/engine_guard.hpp"
#include "fuzz/campaign/libfuzzer_run.hpp"
#include "fuzz/toolkit.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/explain.hpp"

namespace esodiff {
namespace {

void refuse_if_it_always_fails(const OracleSource& source, const Readings& readings) {
  constexpr int failures_needed = 40;
  constexpr int most_cases = 2000;
  Judge judge(source);
  const auto generator = toolkit_of(*source.language).make_generator();
  Random random(0);
  Case subject(*source.language);
  subject.readings = readings;
  std::string complaint;
  int failures = 0;
  for (int tried = 0; tried < most_cases && failures < failures_needed; ++tried) {
    generator->generate(random, Audience::external, subject);
    const Outcome foreseen = run_reference(subject);
    if (foreseen.status != Status::halted) {
      continue;
    }
    const Answer& answer = judge.observe(subject, foreseen, Patience::usual);
    if (answer.conduct == Conduct::skipped) {
      continue;
    }
    const Status status = answer.outcome.status;
    const bool has_error =
        answer.conduct == Conduct::answered && status != Status::halted && status != Status::limit;
    if (!has_error && answer.conduct != Conduct::crash) {
      return;
    }
    ++failures;
    complaint = answer.detail;
  }
  if (failures == failures_needed) {
    const std::string name = source.spec.command.empty() ? source.name : source.spec.command[0];
    throw Error(fmt::format(
        "{} failed on each of {} programs that should halt. The last time: {}", printable(name),
        failures, complaint.empty() ? "nothing on standard error" : printable(complaint)));
  }
}

// So that a finding replays from any folder.
OracleSpec with_absolute_paths(OracleSpec spec) {
  for (std::size_t at = 0; at < spec.command.size(); ++at) {
    std::string& word = spec.command[at];
    std::error_code unusable;
    if ((at > 0 || word.find('/') != std::string::npos) && fs::is_regular_file(word, unusable)) {
      word = fs::absolute(word).lexically_normal();
    }
  }
  return spec;
}

}  // namespace

void Pairing::study(std::span<const Case> witnesses) {
  if (source.takes_readings) {
    return;
  }
  if (against) {
    refuse_if_it_always_fails(*against, baseline);
  }
  refuse_if_it_always_fails(source, baseline);
  Judge judge(against ? *against : source);
  inference = infer_readings(judge, language(), baseline, witnesses);
  baseline = against
                 ? inference.readings
                 : mixed(baseline, language().without_quirks(inference.readings), free_questions);
}

OracleNote Pairing::note() const {
  OracleNote note{std::string(language().name), source.name, source.revision,
                  language().describe(baseline)};
  for (std::size_t at = 0; !source.takes_readings && at < language().questions.size(); ++at) {
    const Question& question = language().questions[at];
    note.inferred[std::string(question.id)] =
        inference.determined[at] ? question.values[inference.readings[at]] : "undetermined";
  }
  return note;
}

Finding Pairing::blame(const Case& subject, Origin origin) const {
  return {.subject = subject,
          .oracle = with_absolute_paths(source.spec),
          .oracle_name = source.name,
          .revision = source.revision,
          .sight = against ? std::min(source.sight, against->sight) : source.sight,
          .against = against ? std::optional(with_absolute_paths(against->spec)) : std::nullopt,
          .origin = std::move(origin)};
}

OracleSource open_oracle(const OracleSpec& spec, const Language* language,
                         const SubjectLimits& limits) {
  if (language != nullptr && spec.name == "optimized") {
    return isolated(optimized_oracle(*language));
  }
  if (language != nullptr && spec.name == "sanitized") {
    return sanitized_oracle(*language);
  }
  if (language != nullptr && spec.name == "reference") {
    return profile_oracle(*language, {});
  }
  return open_external(spec, language, limits);
}

Pairing reopen(const Finding& finding, const SubjectLimits& limits) {
  Pairing pairing{open_oracle(finding.oracle, finding.subject.language, limits)};
  if (finding.against) {
    pairing.against = open_oracle(*finding.against, finding.subject.language, limits);
  }
  return pairing;
}

}  // namespace esodiff
