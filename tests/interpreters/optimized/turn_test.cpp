#include "interpreters/core/error.hpp"
#include "interpreters/turn/language.hpp"
#include "interpreters/turn/settings.hpp"
#include "tests/interpreters/optimized/side_by_side.hpp"

namespace esodiff::turn {
namespace {

// Sends a new PC east along `belt` every four steps, for ever.
std::string conveyor(const std::string& belt) {
  return ".####\n>\\+.#" + belt + "\n.#..#\n.####\n";
}

std::string drawn_from(Random& random, std::string_view characters, int count) {
  std::string text;
  while (std::ssize(text) < count) {
    text += random.pick(characters);
  }
  return text;
}

void fill_all_but_program(Random& random, Case& test_case, int most_steps) {
  // Few different bytes, so that their transitions are used again.
  test_case.input = drawn_from(random, {"\x00\xff\x35\x80", 4}, random.below(most_steps / 30));
  test_case.readings = random_readings(random, language(), Quirks::without);
  test_case.settings = random_settings(random, language());
  test_case.max_steps = random.below(most_steps);
}

TEST(TurnOptimized, AgreesAtEveryStopOnGeneratedCases) {
  test::SideBySide(language()).expect_agreement_on_generated(15'000);
}

TEST(TurnOptimized, AgreesAtEveryStopOnFiltersWithLongInput) {
  test::SideBySide(language()).expect_agreement(1500, [](Random& random, Case& test_case) {
    const std::string belt = drawn_from(random, "....NNN|/\\OZ", random.below(12));
    test_case.program = conveyor("Z" + belt + "N");
    fill_all_but_program(random, test_case, 2000);
  });
}

// Rows of 63 and 127 cells fill whole words of the bit planes.
TEST(TurnOptimized, AgreesAtEveryStopInCrowdedBoxes) {
  test::SideBySide(language()).expect_agreement(800, [](Random& random, Case& test_case) {
    const std::string_view cells = random.pick_from(
        std::array{"....##//\\\\-|++OZN><^v", "......#/\\OOO>v", "......../\\#ZN>^"});
    const int width = random.pick_from(std::array{5, 7, 9, 12, 20, 62, 63, 64, 127});
    test_case.program = std::string(width, '#') + "\n";
    for (int rows = random.between(1, 1 + 64 / width); rows > 0; --rows) {
      test_case.program += "#" + drawn_from(random, cells, width - 2) + "#\n";
    }
    test_case.program.append(random.one_in(4) ? random.below(width) : width, '#');
    fill_all_but_program(random, test_case, 300);
  });
}

TEST(TurnOptimized, ReachesTheLargestBudgetOfASilentCycleInTheRightState) {
  for (const std::uint32_t dense_from : {0, 1024}) {
    // Once the input has ended, the `O` fills and empties every eight steps.
    Case test_case(language(), conveyor("Z/O"), "some input", 1000 + limits::budget.most % 8);
    test_case.settings[setting::dense_from] = dense_from;
    Outcome expected = run_reference(test_case);
    expected.steps = test_case.max_steps = limits::budget.most;
    EXPECT_EQ(run_optimized(test_case), expected);
  }
}

// A pipe whose writer sends the next piece only when all the earlier ones have come back.
class EchoingInput : public Input {
 public:
  explicit EchoingInput(Output& echo) : echo_(echo) {}

  std::string sent;

 protected:
  std::string_view more() override {
    EXPECT_EQ(echo_.bytes(), sent);
    piece_ = sent.size() < 2000 ? drawn_from(random_, "ab", random_.between(1, 40)) : "";
    sent += piece_;
    return piece_;
  }

 private:
  Output& echo_;
  Random random_{3};
  std::string piece_;
};

TEST(TurnOptimized, HandsOverEvenTheSameStepsOutputBeforeItWaits) {
  // Each bit is written in the step that reads the next one.
  const Grid grid(conveyor("Z...N"));
  Output output;
  EchoingInput input(output);
  const auto engine = make_optimized();
  engine->load({&grid, {}, language().usual_settings(), &input, &output});
  EXPECT_EQ(engine->run(100'000), Status::limit);
  EXPECT_GE(input.sent.size(), 2000U);
  EXPECT_EQ(output.bytes(), input.sent);
}

TEST(TurnOptimized, RefusesTooManyPcsInEitherFormAndThenRunsTheNextCase) {
  std::string row;
  while (row.size() < 3000) {
    row += ">\\+";
  }
  Case forks(language(), "", "", 3);
  for (int rows = 0; rows < 1100; ++rows) {
    forks.program.append(row).append("\n");
  }
  const Case next(language(), conveyor("ZN"), "next");
  Runner runner(make_optimized);
  for (const std::uint32_t dense_from : {0, 1024}) {
    forks.settings[setting::dense_from] = dense_from;
    runner.load(forks);
    EXPECT_THROW(runner.run_to(forks.max_steps), LimitExceeded);
    EXPECT_EQ(runner.run(next).output, "next");
  }
}

TEST(TurnOptimized, RefusesQuirks) {
  Case test_case(language(), ">");
  test_case.readings.choose(CellOrder::listed);
  EXPECT_THROW((void)run_optimized(test_case), Error);
}

}  // namespace
}  // namespace esodiff::turn
