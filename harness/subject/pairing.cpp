#include "harness/subject/pairing.hpp"

#include "harness/campaign/isolation.hpp"
#include "harness/campaign/libfuzzer_run.hpp"
#include "harness/campaign/stored_commands.hpp"
#include "harness/subject/vetting.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/explain.hpp"

namespace esodiff {

void Pairing::vet() const {
  if (against) {
    refuse_if_it_always_fails(*against, held_to);
    refuse_if_it_never_varies(*against, held_to);
  }
  if (!source.takes_readings) {
    refuse_if_it_always_fails(source, held_to);
  }
}

void Pairing::study(std::span<const Case> witnesses) {
  if (source.takes_readings) {
    return;
  }
  vet();
  Judge judge(against ? *against : source);
  inference = infer_readings(judge, language(), held_to, witnesses);
  held_to = against ? inference.readings
                    : mixed(held_to, language().without_quirks(inference.readings), free_questions);
}

OracleNote Pairing::note() const {
  OracleNote note{std::string(language().name), source.name, source.revision,
                  language().describe(held_to)};
  for (std::size_t at = 0; !source.takes_readings && at < language().questions.size(); ++at) {
    const Question& question = language().questions[at];
    note.inferred[std::string(question.id)] =
        inference.determined[at] ? question.values[inference.readings[at]] : "undetermined";
  }
  return note;
}

Finding Pairing::blame(const Case& test_case, Origin origin) const {
  return {.test_case = test_case,
          .oracle = as_stored(source.spec),
          .oracle_name = source.name,
          .revision = source.revision,
          .sight = against ? std::min(source.sight, against->sight) : source.sight,
          .against = against ? std::optional(as_stored(against->spec)) : std::nullopt,
          .origin = std::move(origin),
          .fingerprint = source.fingerprint};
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
  Pairing pairing{open_oracle(finding.oracle, finding.test_case.language, limits)};
  if (finding.against) {
    pairing.against = open_oracle(*finding.against, finding.test_case.language, limits);
  }
  pairing.held_to = finding.explaining_readings();
  pairing.vet();
  return pairing;
}

}  // namespace esodiff
