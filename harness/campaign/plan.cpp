#include "harness/campaign/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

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
                        fmt::join(pairing.language().describe(pairing.baseline), " "));
  }
  return text;
}

}  // namespace esodiff
