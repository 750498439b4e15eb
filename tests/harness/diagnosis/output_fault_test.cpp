#include "harness/diagnosis/output_fault.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

std::optional<Location> fault_at_output(const Rewrite& spoil, std::vector<Trial> trials = {}) {
  const Language& language = find_language("brainfuck");
  const Pairing pairing = unstudied(stranger(language, {.spoil = spoil}));
  Finding finding;
  for (const char* program : {"++++.+.", "+++.+.", "++.+.", "+.+."}) {
    finding = sighting_of(pairing, Case(language, program));
    trials.push_back({finding.test_case, finding.actual});
  }
  return locate_at_output(finding, trials);
}

TEST(OutputFault, ALostLastCharacterIsPutDownToTheLastWrite) {
  const std::optional<Location> location =
      fault_at_output([](const std::string& output) { return output.substr(0, 1); });
  ASSERT_TRUE(location && location->departure);
  EXPECT_EQ(location->departure->rule, "write");
  EXPECT_EQ(location->departure->step, 4U);
  EXPECT_EQ(location->departure->did, "leave it out");
}

TEST(OutputFault, AnAdditionIsPutDownToNoRule) {
  const std::optional<Location> location =
      fault_at_output([](const std::string& output) { return output + '!'; });
  ASSERT_TRUE(location);
  EXPECT_FALSE(location->departure);
}

TEST(OutputFault, IsNoneWhenTheEditIsElsewhereOrSomeOutputComesRight) {
  EXPECT_FALSE(fault_at_output([](const std::string& output) { return output.substr(1); }));
  EXPECT_FALSE(fault_at_output([](const std::string& output) { return output + '!'; },
                               {{Case(find_language("brainfuck"), "+.")}}));
}

}  // namespace
}  // namespace esodiff::test
