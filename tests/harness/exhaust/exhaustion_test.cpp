#include "harness/exhaust/exhaustion.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "harness/exhaust/recorded.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff {
namespace {

Exhaustion plan_for(std::string_view name, Extent largest) {
  const Language& language = find_language(name);
  return {.base = Case(language),
          .space = space_of(language, {}),
          .largest = largest,
          .engine = optimized_oracle(language)};
}

Coverage exhaust_all(const Exhaustion& plan) {
  return exhaust(plan, [](const SizeCoverage&) { return true; });
}

auto counts_of(const SizeCoverage& covered) {
  return std::array{covered.tally.compared, covered.tally.differed, covered.tally.halted,
                    covered.pairs};
}

// An optimized engine that miscounts its steps when the last cell is `S`, visited or not.
class TripsOnLastCell final : public Engine {
 public:
  void load(const Job& job) override {
    trips_ = job.grid->height() > 1 && job.grid->row(job.grid->height() - 1).ends_with('S');
    inner_->load(job);
  }
  Status run(std::uint64_t budget) override { return inner_->run(budget); }
  [[nodiscard]] std::uint64_t steps() const override { return inner_->steps() + (trips_ ? 1 : 0); }
  [[nodiscard]] Fault fault() const override { return inner_->fault(); }
  void snapshot(Snapshot& state) const override { inner_->snapshot(state); }

 private:
  std::unique_ptr<Engine> inner_ = find_language("clockwise").make_optimized();
  bool trips_ = false;
};

Exhaustion plan_with_fault(Extent largest) {
  Exhaustion plan = plan_for("clockwise", largest);
  plan.engine = engine_oracle("tripping", *plan.base.language,
                              [] { return std::make_unique<TripsOnLastCell>(); });
  return plan;
}

TEST(Exhaustion, TheEnginesAgreeOnEverySmallProgram) {
  for (const Language* language : all_languages()) {
    const std::string_view name = language->name;
    const Coverage coverage =
        exhaust_all(plan_for(name, test::tables_of(*language).exhausted_size));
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
}  // namespace esodiff
