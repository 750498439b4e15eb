#include "interpreters/clockwise/language.hpp"
#include "interpreters/core/error.hpp"
#include "tests/interpreters/optimized/side_by_side.hpp"

namespace esodiff::clockwise {
namespace {

// A loop round `body`, which ends when the accumulator is zero after it.
std::string loop_round(const std::string& body) {
  return " ?" + body + "R\n R" + std::string(body.size(), ' ') + "R\n";
}

// Under `edge=wrap` no PC is lost, so even uniformly random cells run for long.
void fill_torus(Random& random, Case& test_case) {
  const std::string_view cells = random.pick_from(
      std::array{"R?!+-.;S x", "R!??+++--.  ", "R???+---..", "R?!+-;", "??++.;;;;"});
  const int width = random.between(2, 9);
  test_case.program = " ";
  for (int rows = random.between(2, 7); rows > 0; --rows) {
    for (int x = random.one_in(5) ? random.below(width) : width; x > 0; --x) {
      test_case.program += random.pick(cells);
    }
    test_case.program += '\n';
  }
  test_case.input.resize(random.below(5));
  for (char& byte : test_case.input) {
    byte = static_cast<char>(random.below(256));
  }
  test_case.readings = random_readings(random, language(), Quirks::without).choose(Edge::wrap);
  test_case.settings = random_settings(random, language());
  test_case.max_steps = random.below(3000);
}

TEST(ClockwiseOptimized, AgreesAtEveryStopOnRandomTori) {
  test::SideBySide(language()).expect_agreement(20'000, fill_torus);
}

TEST(ClockwiseOptimized, AgreesAtEveryStopOnGeneratedCases) {
  test::SideBySide(language()).expect_agreement_on_generated(10'000);
}

// Gives two bytes at a time, and notes how much output there was at each wait.
class SlowInput : public Input {
 public:
  SlowInput(std::string_view bytes, Output& output) : rest_(bytes), output_(output) {}

  std::vector<std::size_t> output_at_waits;

 protected:
  std::string_view more() override {
    output_at_waits.push_back(output_.bytes().size());
    piece_ = rest_.substr(0, 2);
    rest_.remove_prefix(piece_.size());
    return piece_;
  }

 private:
  std::string_view rest_;
  std::string piece_;
  Output& output_;
};

TEST(ClockwiseOptimized, HandsOverOutputBeforeItWaitsAndWaitsNoEarlierThanItMust) {
  const Grid grid(loop_round(".;.;.;S+"));
  Output output;
  SlowInput input("abcde", output);
  const auto engine = make_optimized();
  engine->load({&grid, {}, language().usual_settings(), &input, &output});
  EXPECT_TRUE(input.output_at_waits.empty());
  EXPECT_EQ(engine->run(1000), Status::limit);
  EXPECT_EQ(input.output_at_waits, (std::vector<std::size_t>{0, 2, 4, 5}));
  EXPECT_TRUE(output.bytes().starts_with("abcdeabcdeabcde"));
}

struct EndlessLoop {
  std::string body;
  std::string input;
  std::int64_t gain;  // In a lap.
  std::int64_t reads;
};

TEST(ClockwiseOptimized, EndsASilentLoopAtAHugeBudgetInTheStateThatArithmeticGives) {
  const std::vector<EndlessLoop> loops = {
      {"+", "", 1, 0},
      {"---", "", -3, 0},
      {"++-+++", "", 4, 0},
      // A 1 read into an even accumulator adds one, and `+` makes it even again.
      {".+", "\x7F", 2, 1},
      // Fifteen of the 21 bits are ones, and after a zero the next `.` takes the `+` back.
      {".+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+.+++", "awo", 2 * 15 + 2, 21},
  };
  for (const EndlessLoop& loop : loops) {
    const std::int64_t lap = 2 * (static_cast<std::int64_t>(loop.body.size()) + 2);
    const std::int64_t laps = 1'000'000'000'000'000'000 / lap;
    for (const std::uint32_t blocks : {2U, 1000U}) {
      Case test_case(language(), loop_round(loop.body), loop.input, 1 + laps * lap);
      language().set(test_case.settings, "cached-blocks", blocks);
      const Outcome outcome = run_optimized(test_case);
      EXPECT_EQ(outcome.steps, test_case.max_steps) << test_case;
      EXPECT_EQ(outcome.input_consumed, loop.input.size()) << test_case;
      EXPECT_EQ(outcome.state.pcs, (std::vector<Pc>{{0, 1, Heading::north}})) << test_case;
      EXPECT_EQ(outcome.state.registers, (std::vector{laps * loop.gain, laps * loop.reads}))
          << test_case;
    }
  }
}

TEST(ClockwiseOptimized, GoesOnAfterSkippingToTheLargestBudget) {
  const Case test_case(language(), loop_round("S+."), "\x7F\x7F");
  Runner runner(make_optimized);
  runner.load(test_case);
  for (const std::uint64_t budget : {std::uint64_t{1} << 40, limits::budget.most}) {
    // The `.` is step 5, and a lap has 10 steps.
    const auto reads = static_cast<std::int64_t>((budget + 5) / 10);
    EXPECT_EQ(runner.run_to(budget).state.registers.at(1), reads);
  }
}

TEST(ClockwiseOptimized, RefusesQuirksAndOversizedGrids) {
  Case test_case(language(), "R");
  test_case.readings.choose(QuestionTurns::accumulator);
  EXPECT_THROW((void)run_optimized(test_case), Error);
  const Case sparse(language(), std::string(6000, '+') + std::string(6000, '\n'));
  EXPECT_THROW((void)run_optimized(sparse), LimitExceeded);
}

}  // namespace
}  // namespace esodiff::clockwise
