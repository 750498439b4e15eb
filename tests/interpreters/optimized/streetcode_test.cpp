#include "interpreters/core/error.hpp"
#include "interpreters/streetcode/language.hpp"
#include "tests/interpreters/optimized/side_by_side.hpp"

namespace esodiff::streetcode {
namespace {

// Crossings three cells apart, most of them joined, and no `;`: short blocks and many loops.
std::string random_town(Random& random, std::string_view cells) {
  const int width = 3 * random.between(2, 4) + 1;
  const int height = 3 * random.between(1, 3) + 1;
  const std::uint64_t some = random.next();
  const std::uint64_t joined = some | random.next() | 2U;
  std::string town;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const int between = (x % 3 == 0 ? 1 : 0) + (y % 3 == 0 ? 1 : 0);
      const int street = x / 3 + 5 * (y / 3) + (y % 3 == 0 ? 20 : 0);
      const bool is_border = x % (width - 1) == 0 || y % (height - 1) == 0;
      const bool is_open = between == 0 || (between == 1 && (joined >> street & 1U) != 0);
      town += is_open && !is_border ? random.pick(cells) : '+';
    }
    town += '\n';
  }
  town[2 * (width + 1) + 3] = 'C';
  return town;
}

void fill_with_town(Random& random, Case& test_case) {
  test_case.program =
      random_town(random, random.pick_from(std::array{"^~  ", "^~=_", "^^~~=_      U", "^~=_IO  ",
                                                      "IO^ ", "~~~^     I"}));
  test_case.input.resize(random.below(100));
  std::ranges::generate(
      test_case.input, [&] { return static_cast<char>(random.below(random.one_in(2) ? 3 : 129)); });
  test_case.readings = random_readings(random, language(), Quirks::without);
  if (!random.one_in(4)) {
    test_case.readings.choose(PointerUnderflow::clamp);
  }
  test_case.settings = random_settings(random, language());
  test_case.max_steps = random.below(4000);
}

TEST(StreetcodeOptimized, AgreesOnGeneratedCases) {
  test::SideBySide(language()).expect_agreement_on_generated(3000);
}

TEST(StreetcodeOptimized, AgreesOnDenseTowns) {
  test::SideBySide(language()).expect_agreement(2500, fill_with_town);
}

TEST(StreetcodeOptimized, LeavesACountedLoopWhereverItsBlocksAreCut) {
  // The side street counts cell 0 down, and `_U` leads back to it.
  Case test_case(language(), "  U_    \nCI    O;\n++++~=++\n", "z");
  language().set(test_case.settings, "warm-up", 0);
  language().set(test_case.settings, "lap-blocks", 64);
  test::SideBySide engines(language());
  for (const Decide decide : {Decide::after_cell, Decide::before_cell}) {
    test_case.readings.choose(decide);
    ASSERT_GT(run_reference(test_case).steps, 'z' * 8);
    for (int steps = 1; steps < 16; ++steps) {
      language().set(test_case.settings, "block-steps", steps);
      engines.expect_agreement(test_case);
    }
  }
}

TEST(StreetcodeOptimized, CountsToTheEndOfTheLargestBudget) {
  const Outcome outcome =
      run_optimized(Case(language(), "+--+\n|  |\n|C^|\n+--+\n", "", limits::budget.most));
  EXPECT_EQ(outcome.steps, limits::budget.most);
  // The second of each four steps adds one.
  EXPECT_EQ(outcome.state.memory, (std::vector<MemoryCell>{{0, std::int64_t{1} << 60}}));
}

TEST(StreetcodeOptimized, SkipsACycleThatNoClosedFormCovers) {
  // An `I` that finds nothing keeps the lap from being closed.
  Case test_case(language(), "+---+\n|~ I|\n|C^ |\n+---+\n", "", limits::budget.most);
  test_case.readings.choose(Eof::unchanged);
  const Outcome skipped = run_optimized(test_case);
  EXPECT_EQ(skipped.steps, limits::budget.most);
  test_case.max_steps %= 6;
  EXPECT_EQ(skipped.state, run_reference(test_case).state);
}

TEST(StreetcodeOptimized, RefusesToOutgrowItsMemory) {
  const Case test_case(language(), "+--+\n|==|\n|C=|\n+--+\n", "", limits::budget.most);
  EXPECT_THROW((void)run_optimized(test_case), LimitExceeded);
}

}  // namespace
}  // namespace esodiff::streetcode
