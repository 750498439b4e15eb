#include "interpreters/ccwpl/language.hpp"
#include "interpreters/core/error.hpp"
#include "tests/interpreters/optimized/side_by_side.hpp"

namespace esodiff::ccwpl {
namespace {

// Commands by their numbers on the wheel, which ends where it started.
std::string digits_for(std::string_view commands) {
  std::string digits;
  char wheel = '1';
  for (const char command : commands) {
    digits.append((wheel + 10 - command) % 10, '0') += '1';
    wheel = command;
  }
  return digits.append(wheel - '1', '0');
}

Case wrapping(std::string_view commands, std::string input, std::uint64_t budget) {
  Case test_case(language(), digits_for(commands), std::move(input), budget);
  test_case.readings.choose(EndOfProgram::wrap);
  return test_case;
}

// A program that mostly wraps and forgives faults, so that leaps are taken many times.
void fill_with_long_run(Random& random, Case& test_case) {
  const std::string_view kinds =
      random.pick_from(std::array{"23456789", "334489", "3467", "346788899", "34678999", "2345"});
  std::string commands(random.between(1, 24), ' ');
  std::ranges::generate(commands, [&] { return random.pick(kinds); });
  test_case.program = digits_for(commands);
  const std::string_view bytes = random.pick_from(std::array{"01", "0101 \n", "010101010101x"});
  test_case.input.resize(random.below(400));
  std::ranges::generate(test_case.input, [&] { return random.pick(bytes); });
  test_case.readings = random_readings(random, language(), Quirks::without);
  if (!random.one_in(8)) {
    test_case.readings.choose(EndOfProgram::wrap).choose(WheelStart::one);
    test_case.readings.choose(BadInput::unchanged);
    test_case.readings.choose(random.one_in(2) ? PointerUnderflow::clamp
                                               : PointerUnderflow::extend);
  }
  test_case.settings = random_settings(random, language());
  test_case.max_steps = random.below(20'000);
}

TEST(CcwplOptimized, AgreesOnGeneratedCases) {
  test::SideBySide(language()).expect_agreement_on_generated(3000);
}

TEST(CcwplOptimized, AgreesOnLongRuns) {
  test::SideBySide(language()).expect_agreement(1500, fill_with_long_run);
}

TEST(CcwplOptimized, SkipsASilentCycleToTheRightState) {
  // Each pass inverts cell 0, and passes cell 1 on its way.
  Case test_case = wrapping("33489", "", 0);
  const std::uint64_t period = 2 * test_case.program.size();
  for (std::uint64_t budget = limits::budget.most - period; budget <= limits::budget.most;
       ++budget) {
    test_case.max_steps = budget;
    const Outcome skipped = run_optimized(test_case);
    EXPECT_EQ(skipped.steps, budget);
    test_case.max_steps = period + budget % period;
    EXPECT_EQ(skipped.state, run_reference(test_case).state) << budget;
  }
}

// Gives pieces of growing length, and marks each wait in the output.
class MarkingInput : public Input {
 public:
  MarkingInput(std::string_view bytes, Output& output) : rest_(bytes), output_(output) {}

 protected:
  std::string_view more() override {
    output_.put('|');
    const std::string_view piece = rest_.substr(0, length_ += 5);
    rest_.remove_prefix(piece.size());
    return piece;
  }

 private:
  std::string_view rest_;
  Output& output_;
  std::size_t length_ = 0;
};

std::string streamed(EngineFactory make_engine, const Case& test_case) {
  const Grid grid(test_case.program);
  Output output;
  MarkingInput input(test_case.input, output);
  const auto engine = make_engine();
  engine->load({&grid, test_case.readings, test_case.settings, &input, &output});
  engine->run(test_case.max_steps);
  return output.bytes() + " after " + std::to_string(input.consumed());
}

TEST(CcwplOptimized, WaitsForInputWhereTheReferenceDoes) {
  Random random(3);
  Case test_case(language());
  for (int made = 0; made < 500; ++made) {
    fill_with_long_run(random, test_case);
    ASSERT_EQ(streamed(make_optimized, test_case), streamed(make_reference, test_case))
        << test_case;
  }
}

TEST(CcwplOptimized, RefusesToOutgrowItsMemory) {
  EXPECT_THROW((void)run_optimized(wrapping("8", "", limits::budget.most)), LimitExceeded);
}

}  // namespace
}  // namespace esodiff::ccwpl
