#include "harness/exhaust/exhaustion.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/harness/exhaust/plans.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff::test {
namespace {

Coverage exhaust_all(const Exhaustion& plan) {
  return exhaust(plan, [](const SizeCoverage&) { return true; });
}

auto counts_of(const SizeCoverage& covered) {
  return std::array{covered.tally.compared, covered.tally.differed, covered.tally.halted,
                    covered.pairs};
}

TEST(Exhaustion, TheEnginesAgreeOnEverySmallProgram) {
  for (const Language* language : all_languages()) {
    const std::string_view name = language->name;
    const Coverage coverage = exhaust_all(plan_for(name, tables_of(*language).exhausted_size));
    EXPECT_TRUE(coverage.is_complete) << name;
    EXPECT_EQ(coverage.total().pairs, coverage.pairs_in_space) << name;
    EXPECT_GT(coverage.total().tally.compared, 1000) << name;
    EXPECT_EQ(coverage.total().tally.differed, 0) << name;
  }
}

TEST(Exhaustion, PlainEnumerationComparesEveryPair) {
  Exhaustion plan = plan_with_fault({1, 3});
  plan.enumeration = Enumeration::plain;
  const SizeCoverage total = exhaust_all(plan).total();
  EXPECT_EQ(total.tally.compared, (9 + 81 + 729) * 3);
  EXPECT_EQ(total.tally.differed, (9 + 81) * 3);
}

TEST(Exhaustion, FillersShowAFaultInACellThatNoRunVisits) {
  const Coverage coverage = exhaust_all(plan_with_fault({1, 6}));
  EXPECT_TRUE(std::ranges::any_of(coverage.examples, [](const Case& example) {
    return example.program.ends_with('S') && run_reference(example).steps == 1;
  }));
}

TEST(Exhaustion, ResultsDependOnTheSeedAndNotOnTheJobs) {
  Exhaustion plan = plan_with_fault({3, 2});
  const Coverage alone = exhaust_all(plan);
  EXPECT_EQ(alone.examples.size(), Coverage::most_examples);
  plan.jobs = 3;
  const Coverage together = exhaust_all(plan);
  EXPECT_EQ(counts_of(together.total()), counts_of(alone.total()));
  EXPECT_EQ(together.examples, alone.examples);
  plan.seed = 1;
  EXPECT_NE(exhaust_all(plan).examples, alone.examples);
}

TEST(Exhaustion, ShardsAddUpToTheWholeRun) {
  Exhaustion plan = plan_with_fault({3, 2});
  const SizeCoverage whole = exhaust_all(plan).total();
  SizeCoverage sum;
  for (plan.shard.count = 7; plan.shard.index < plan.shard.count; ++plan.shard.index) {
    const Coverage part = exhaust_all(plan);
    EXPECT_TRUE(part.is_complete);
    EXPECT_LT(part.total().tally.compared, whole.tally.compared / 4);
    sum.add(part.total());
  }
  EXPECT_EQ(counts_of(sum), counts_of(whole));
}

TEST(Exhaustion, AStoppedRunIsIncomplete) {
  const Coverage coverage = exhaust(plan_for("turn", {3, 3}), [](const SizeCoverage& current) {
    return current.size != Extent{2, 2};
  });
  EXPECT_FALSE(coverage.is_complete);
  EXPECT_EQ(coverage.sizes.back().size, (Extent{2, 2}));
}

TEST(Exhaustion, RefusesASpaceThatHidesWhatLoadingDependsOn) {
  Exhaustion plan = plan_for("turn", {2, 2});
  plan.space.on_sight = plan.space.alphabet();
  plan.space.at_load.clear();
  EXPECT_THROW((void)exhaust_all(plan), Error);
}

TEST(Exhaustion, RefusesSizesThatItCannotDo) {
  for (const char* text :
       {"", "x", "3x", "x3", "0x2", "-1x2", "3x2x1", "65", "3 x2", "99999999999"}) {
    EXPECT_THROW((void)parse_extent(text), Error) << text;
  }
  EXPECT_THROW((void)exhaust_all(plan_for("streetcode", {3, 3})), Error);
  EXPECT_THROW((void)exhaust_all(plan_for("ccwpl", {3, 2})), Error);
  EXPECT_THROW((void)exhaust_all(plan_for("ccwpl", {64, 1})), Error);
}

}  // namespace
}  // namespace esodiff::test
