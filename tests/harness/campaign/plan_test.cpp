#include "harness/campaign/plan.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

TEST(PlanSignature, ChangesWithTheCorpusAndEitherBuildButNotWithTheTime) {
  const Language& turn = find_language("turn");
  const OracleSource source{.name = "command", .language = &turn};
  Plan plan{.command = "diff", .pairings = {{source, source}}, .corpus = {Case(turn, ">")}};
  std::set<std::string> signatures{plan.signature()};
  plan.seconds = 5;
  plan.jobs = 3;
  EXPECT_TRUE(signatures.contains(plan.signature()));
  Pairing& pairing = plan.pairings[0];
  for (std::string* part :
       {&plan.corpus[0].program, &plan.corpus[0].input, &pairing.source.spec.path,
        &pairing.source.fingerprint, &pairing.against->spec.path, &pairing.against->fingerprint}) {
    *part += "x";
    EXPECT_TRUE(signatures.insert(plan.signature()).second) << signatures.size();
  }
}

}  // namespace
}  // namespace esodiff
