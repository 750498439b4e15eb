#include "harness/campaign/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/random.hpp"

namespace esodiff {

std::vector<const Language*> Plan::languages() const {
  std::vector<const Language*> distinct;
  for (const Pairing& pairing : pairings) {
    if (std::ranges::count(distinct, &pairing.language()) == 0) {
      distinct.push_back(&pairing.language());
    }
  }
  return distinct;
}

std::string Plan::signature() const {
  std::string text =
      fmt::format("{}{}{}{}{}", command, cases ? fmt::format(" cases={}", *cases) : "",
                  uses_generator ? "" : " no-generator", is_uniform ? " uniform" : "",
                  relations_only ? " relations-only" : "");
  for (const Pairing& pairing : pairings) {
    text += fmt::format("; {} {} {} {}", pairing.language().name, pairing.source.name,
                        fmt::join(pairing.source.spec.command, " "),
                        fmt::join(pairing.language().describe(pairing.held_to), " "));
  }
  std::uint64_t digest = 0;
  const auto take_in = [&](const std::string& part) {
    digest = Random::from({digest, stable_hash(part)}).next();
  };
  const auto take_in_oracle = [&](const OracleSource& source) {
    take_in(fmt::format("{} {} {} {}", source.spec.path, fmt::join(source.spec.command, "\n"),
                        source.revision, source.fingerprint));
  };
  for (const Pairing& pairing : pairings) {
    take_in_oracle(pairing.source);
    if (pairing.against) {
      take_in_oracle(*pairing.against);
    }
  }
  for (const Case& test_case : corpus) {
    take_in(format_case({test_case}));
  }
  return fmt::format("{}{}{:016x}{}", text, Record::inputs_mark, digest,
                     seconds_to_reduce == 0 ? Record::unreduced_mark : "");
}

}  // namespace esodiff
