// What engine.hpp promises, on generated cases: the Observer's hooks, and stopping and going on.
#include <algorithm>
#include <set>

#include "fuzz/cases.hpp"
#include "fuzz/source_variety.hpp"
#include "interpreters/core/text.hpp"
#include "tests/interpreters/both_engines.hpp"
#include "tests/languages/tables.hpp"

namespace esodiff::test {
namespace {

struct Recorder final : Observer {
  void on_cell(Position cell) override { cells.emplace(cell.x, cell.y); }
  void on_reading(std::size_t question, Position /*cell*/) override { questions.insert(question); }

  std::set<std::pair<int, int>> cells;
  std::set<std::size_t> questions;
};

class EngineContract : public testing::TestWithParam<const Language*> {
 protected:
  // Every third program is mutated, to reach what a generator avoids.
  static std::vector<Case> generated(int count, Quirks quirks) {
    const Toolkit& toolkit = toolkit_of(*GetParam());
    const std::unique_ptr<Generator> generator = toolkit.make_generator();
    Random random(count);
    std::vector<Case> cases(count, Case(*GetParam()));
    for (Case& test_case : cases) {
      test_case.readings = random_readings(random, *GetParam(), quirks);
      generator->generate(random, Audience::engines, test_case);
      if (random.one_in(3)) {
        toolkit.mutate(random, test_case);
      }
      test_case.max_steps = std::min<std::uint64_t>(test_case.max_steps, 300);
    }
    return cases;
  }
};

TEST_P(EngineContract, AQuestionThatIsNotConsultedChangesNothing) {
  const std::vector<Question>& questions = GetParam()->questions;
  Runner runner(GetParam()->make_reference);
  Random random(1);
  std::set<std::size_t> ever_consulted;
  for (Case& test_case : generated(3000, Quirks::with)) {
    Recorder recorder;
    const Outcome watched = runner.run(test_case, &recorder);
    ever_consulted.insert(recorder.questions.begin(), recorder.questions.end());
    for (std::size_t question = 0; question < questions.size(); ++question) {
      if (!recorder.questions.contains(question)) {
        const int values = std::ssize(questions[question].values);
        test_case.readings[question] =
            (test_case.readings[question] + random.between(1, values - 1)) % values;
      }
    }
    ASSERT_EQ(runner.run(test_case), watched) << test_case;
  }
  for (std::size_t question = 0; question < questions.size(); ++question) {
    // The harness measures `size-cap`, and no engine consults it.
    EXPECT_EQ(ever_consulted.contains(question), questions[question].id != "size-cap")
        << "are the cases too tame to reach " << questions[question].id << '?';
  }
}

TEST_P(EngineContract, ACellThatIsNotAnnouncedChangesNothing) {
  const std::string_view cells = tables_of(*GetParam()).alike_cells;
  Runner runner(GetParam()->make_reference);
  int changed = 0;
  for (Case& test_case : generated(300, Quirks::with)) {
    // The cells announced are those of the grid that the reference makes of the text.
    for (std::size_t at = 0; at < GetParam()->questions.size(); ++at) {
      if (is_about_source_text(GetParam()->questions[at])) {
        test_case.readings[at] = 0;
      }
    }
    Recorder recorder;
    const Outcome watched = runner.run(test_case, &recorder);
    Grid grid(test_case.program);
    for (int y = 0; y < grid.height(); ++y) {
      for (int x = 0; x < std::ssize(grid.row(y)); ++x) {
        const std::size_t kind = cells.find(grid.row(y)[x]);
        if (kind != std::string_view::npos && !recorder.cells.contains({x, y})) {
          grid.set({x, y}, cells[(kind + 1) % cells.size()]);
          ++changed;
        }
      }
    }
    runner.load(grid, test_case);
    ASSERT_EQ(runner.run_to(test_case.max_steps), watched) << test_case;
  }
  EXPECT_GT(changed, 100);
}

TEST_P(EngineContract, StoppingAndGoingOnIsTheSameAsOneRun) {
  Random random(2);
  for (const EngineFactory make : {GetParam()->make_reference, GetParam()->make_optimized}) {
    Runner paused(make);
    const Quirks quirks = make == GetParam()->make_reference ? Quirks::with : Quirks::without;
    for (Case& test_case : generated(150, quirks)) {
      const std::uint64_t last = test_case.max_steps;
      paused.load(test_case);
      for (test_case.max_steps = 0; test_case.max_steps <= last;
           test_case.max_steps += random.one_in(2) ? random.below(3) : random.below(40)) {
        ASSERT_EQ(paused.run_to(test_case.max_steps), run_reference(test_case)) << test_case;
      }
    }
  }
}

TEST_P(EngineContract, ARunThatEndsOnItsLastStepIsNotALimit) {
  int ended = 0;
  for (Case& test_case : generated(200, Quirks::without)) {
    const Outcome whole = run_reference(test_case);
    if (whole.status != Status::limit && whole.steps > 0) {
      test_case.max_steps = whole.steps;
      ASSERT_EQ(run_on_both(test_case), whole) << test_case;
      --test_case.max_steps;
      ASSERT_EQ(run_on_both(test_case).status, Status::limit) << test_case;
      ++ended;
    }
  }
  EXPECT_GT(ended, 20);
}

INSTANTIATE_TEST_SUITE_P(Languages, EngineContract,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& test) { return std::string(test.param->name); });

}  // namespace
}  // namespace esodiff::test
