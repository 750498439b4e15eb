#include "harness/exhaust/enumerator.hpp"

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff {
namespace {

// Records the cells that a run depends on, and their contents.
class SeenCells final : public Observer {
 public:
  SeenCells(const Space& space, const Runner& runner, const Case& test_case)
      : space_(&space), runner_(&runner), grid_(test_case.program), seen_(test_case.program) {
    for (char& cell : seen_) {
      cell = space.on_sight.find(cell) == std::string::npos ? cell : Space::free_cell;
    }
  }

  void on_cell(Position cell) override {
    if (runner_->engine().steps() != step_ || !space_->only_first_look_counts) {
      seen_[cell.y * (grid_.width() + 1) + cell.x] = static_cast<char>(grid_.at(cell));
    }
    step_ = runner_->engine().steps();
  }

  [[nodiscard]] const std::string& text() const { return seen_; }

 private:
  const Space* space_;
  const Runner* runner_;
  Grid grid_;
  std::string seen_;
  std::uint64_t step_ = 0;
};

class Classes : public testing::TestWithParam<const Language*> {
 protected:
  Classes() {
    base_.readings = test::readings_with(*GetParam(), small_.reading);
    space_ = space_of(*base_.language, base_.readings);
    space_.budget = 30;
  }

  // Gives `visit` a pair from each class, the class's Outcome and how many pairs it holds.
  template <typename Visit>
  void walk(Enumeration enumeration, std::size_t branches, Visit visit) {
    Enumerator classes(base_, space_, small_.size, enumeration);
    Random random(branches);
    Outcome outcome;
    for (const Subtree& branch : classes.split(branches)) {
      classes.enter(branch);
      do {
        classes.run(base_.readings, outcome);
        visit(classes.pick(random), outcome, classes.pairs());
      } while (classes.advance());
    }
  }

  // What the reference sees of a pair, found without the Enumerator.
  std::string execution_of(const Case& test_case) {
    Case probe = test_case;
    probe.input = "0";
    const bool reads = reference_.run(probe).input_consumed > 0;
    SeenCells seen(space_, reference_, test_case);
    reference_.run(test_case, &seen);
    return seen.text() + (reads ? " reads " + test_case.input : "");
  }

  test::Tables::SmallSpace small_ = test::tables_of(*GetParam()).small_space;
  Case base_{*GetParam()};
  Space space_;
  Runner reference_{base_.language->make_reference};
};

TEST_P(Classes, AreTheDistinctExecutionsOfPlainEnumeration) {
  std::set<std::pair<std::string, std::string>> pairs;
  std::map<std::string, std::pair<Outcome, std::uint64_t>> plain;
  walk(Enumeration::plain, 1, [&](const Case& pair, const Outcome& outcome, std::uint64_t held) {
    EXPECT_TRUE(held == 1 && pairs.emplace(pair.program, pair.input).second) << pair.program;
    auto& execution = plain.try_emplace(execution_of(pair), outcome, 0).first->second;
    EXPECT_TRUE(execution.first == outcome) << pair.program;
    ++execution.second;
  });
  EXPECT_EQ(pairs.size(), small_.pairs);
  EXPECT_EQ(space_.pairs_in({small_.size}), small_.pairs);
  EXPECT_LT(plain.size(), pairs.size());

  for (const std::size_t branches : {1, 50}) {
    decltype(plain) lazy;
    walk(Enumeration::lazy, branches,
         [&](const Case& pair, const Outcome& outcome, std::uint64_t held) {
           EXPECT_TRUE(lazy.try_emplace(execution_of(pair), outcome, held).second) << pair.program;
         });
    EXPECT_TRUE(lazy == plain) << lazy.size() << " classes, " << plain.size() << " executions";
  }
}

INSTANTIATE_TEST_SUITE_P(Small, Classes,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

TEST(Enumerator, VariesTheFillersOfOneClass) {
  const Case base(find_language("clockwise"));
  const Space space = space_of(*base.language, {});
  Enumerator classes(base, space, {1, 2}, Enumeration::lazy);
  classes.enter({});
  Outcome outcome;
  classes.run({}, outcome);
  std::set<std::pair<std::string, std::string>> picked;
  Random random(1);
  for (int draw = 0; draw < 500; ++draw) {
    const Case& pair = classes.pick(random);
    EXPECT_TRUE(pair.program.starts_with(" \n"));
    picked.emplace(pair.program, pair.input);
  }
  EXPECT_EQ(picked.size(), 9 * 3);
  EXPECT_EQ(classes.pairs(), 9 * 3);
}

}  // namespace
}  // namespace esodiff
