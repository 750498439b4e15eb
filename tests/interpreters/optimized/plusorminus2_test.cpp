#include "interpreters/core/text.hpp"
#include "interpreters/plusorminus2/language.hpp"
#include "tests/interpreters/optimized/side_by_side.hpp"

namespace esodiff::plusorminus2 {
namespace {

// Random cells inside a fence of arrows, so that most runs are long.
void fill_fence(Random& random, Case& test_case) {
  const std::string_view cells =
      random.pick_from(std::array{"+-|>V<^", "++++++|>V<^", "++++++++++++++++++++-|"});
  const int width = random.between(1, 24);
  test_case.program.assign(width + 2, 'V');
  for (int rows = random.between(1, 5); rows > 0; --rows) {
    test_case.program += "\n>";
    for (int x = 0; x < width; ++x) {
      test_case.program += random.pick(cells);
    }
    test_case.program += random.pick("<<V^");
  }
  test_case.program += '\n' + std::string(width + 1, '^') + '<';
  test_case.settings = random_settings(random, language());
  test_case.max_steps = random.below(4000);
}

TEST(PlusOrMinus2Optimized, AgreesAtEveryStopInsideAFenceOfArrows) {
  test::SideBySide(language()).expect_agreement(10'000, fill_fence);
}

TEST(PlusOrMinus2Optimized, AgreesAtEveryStopOnGeneratedCases) {
  test::SideBySide(language()).expect_agreement_on_generated(10'000);
}

TEST(PlusOrMinus2Optimized, LeavesACountingLoopOnTheSameLapForEveryStartAndStride) {
  for (int start = 0; start < 256; ++start) {
    for (const int stride : {1, 2, 3, 12, 32, 77, 128, 256}) {
      const std::string top = std::string(start, '+') + ">" + std::string(stride, '+') + "|V\n";
      const std::string bottom = std::string(start, '.') + "^" + std::string(stride - 1, '<');
      // The `-` is on both the way out and the way back, and the `+` beside it makes up for it.
      const Case test_case(language(), top + bottom + "+-<", "", start + 2 * (stride + 3) * 257);
      ASSERT_EQ(run_optimized(test_case), run_reference(test_case)) << test_case;
    }
  }
}

TEST(PlusOrMinus2Optimized, AgreesOnWhatIsWhiteSpace) {
  for (char32_t cell = 0; cell <= 0x3001; ++cell) {
    for (const WhiteSpace kind : {WhiteSpace::ascii, WhiteSpace::unicode}) {
      for (const std::u32string& text : {std::u32string{U'+', cell}, {U'V', U'\n', cell}}) {
        Case test_case(language(), encode_utf8(text));
        test_case.readings.choose(kind);
        ASSERT_EQ(run_optimized(test_case), run_reference(test_case)) << test_case;
      }
    }
  }
}

TEST(PlusOrMinus2Optimized, EndsASilentLoopAtAHugeBudgetInTheStateThatArithmeticGives) {
  constexpr std::int64_t laps = 100'000'000'000'000'077;
  // Ten steps a lap. The second loop adds 4 to an odd number, so its `|` never turns.
  for (const auto& [program, gain] : {std::pair{"+>+++V\n.^+<+<", 5}, {"+>+|+V\n.^|++<", 4}}) {
    for (const std::uint32_t bytes : {0U, 10'000U}) {
      Case test_case(language(), program, "", 1 + 10 * laps);
      language().set(test_case.settings, "code-bytes", bytes);
      const Outcome outcome = run_optimized(test_case);
      EXPECT_EQ(outcome.steps, test_case.max_steps) << test_case;
      EXPECT_EQ(outcome.state.pcs, (std::vector<Pc>{{0, 1, Heading::north}})) << test_case;
      EXPECT_EQ(outcome.state.registers, std::vector{(1 + gain * laps) % 256}) << test_case;
    }
  }
}

class CountingOutput : public Output {
 public:
  CountingOutput() : Output(0) {}

  std::size_t total = 0;
  std::size_t largest_piece = 0;

 protected:
  void drain() override {
    total += bytes().size();
    largest_piece = std::max(largest_piece, bytes().size());
    bytes().clear();
  }
};

TEST(PlusOrMinus2Optimized, HandsOverTheOutputOfALongBlockInSmallPieces) {
  const Grid grid(std::string(256 * 1000, '-'));
  Input input;
  CountingOutput output;
  const auto engine = make_optimized();
  engine->load({&grid, {}, language().usual_settings(), &input, &output});
  EXPECT_EQ(engine->run(1'000'000), Status::halted);
  EXPECT_EQ(output.total, (128U + 2 * 128) * 1000);
  EXPECT_LT(output.largest_piece, 8192U);
}

}  // namespace
}  // namespace esodiff::plusorminus2
