// What `check` says before the findings: how the subject talks, its rules and its choices.
#pragma once

#include "harness/campaign/summary.hpp"

namespace esodiff::cli {

[[nodiscard]] std::string verdict_text(const Pairing& pairing, const Summary& summary);

// Adds `readings`, `conventions` and `others`.
void add_verdict_json(Json& json, const Pairing& pairing);

}  // namespace esodiff::cli
