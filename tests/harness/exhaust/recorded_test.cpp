#include "harness/exhaust/recorded.hpp"

#include <gmock/gmock.h>

#include "tests/harness/exhaust/plans.hpp"

namespace esodiff::test {
namespace {

TEST(Exhaustion, DifferencesBecomeReducedFindingsOnDisk) {
  const TemporaryFolder folder;
  Store store(folder.path());
  const RecordedExhaustion result = exhaust_into(
      store, plan_with_fault({3, 2}), [](const SizeCoverage&) { return true; },
      [](const Finding&, const fs::path&) {});
  const StoreContents saved = store.load();
  ASSERT_FALSE(saved.findings.empty());
  for (const Finding& finding : saved.findings) {
    EXPECT_EQ(finding.kind, Kind::steps);
    EXPECT_EQ(finding.origin.source, "enumerator");
    EXPECT_LE(Grid(finding.test_case.program).padded_area(), 2) << finding.test_case.program;
  }
  ASSERT_EQ(saved.records.size(), 1);
  EXPECT_TRUE(saved.records[0].is_finished);
  EXPECT_EQ(saved.records[0].rows.at(0).tally.differed, result.coverage.total().tally.differed);
}

}  // namespace
}  // namespace esodiff::test
