#include "oracles/trace.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "harness/store/finding.hpp"
#include "interpreters/registry.hpp"
#include "oracles/descriptor.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using testing::Not;

// The reference, with a register that is wrong for good after a run() that `is_faulty` picks.
class FlawedEngine final : public Engine {
 public:
  using Flaw = bool (*)(std::uint64_t from, std::uint64_t to);

  FlawedEngine(const Language& language, Flaw is_faulty)
      : inner_(language.make_reference()), is_faulty_(is_faulty) {}

  void load(const Job& job) override {
    inner_->load(job);
    is_wrong_ = false;
  }
  Status run(std::uint64_t budget) override {
    const std::uint64_t from = steps();
    const Status status = inner_->run(budget);
    is_wrong_ = is_wrong_ || is_faulty_(from, steps());
    return status;
  }
  [[nodiscard]] std::uint64_t steps() const override { return inner_->steps(); }
  [[nodiscard]] Fault fault() const override { return inner_->fault(); }
  void snapshot(Snapshot& state) const override {
    inner_->snapshot(state);
    state.registers[0] += is_wrong_ ? 100 : 0;
  }

 private:
  std::unique_ptr<Engine> inner_;
  Flaw is_faulty_;
  bool is_wrong_ = false;
};

Trace trace_against(FlawedEngine::Flaw flaw) {
  const Language& language = find_language("ccwpl");
  Case endless(language, "000", "", 50'000);
  endless.readings[language.parse_choice("end-of-program=wrap").question] = 1;
  const std::vector<Side> sides{
      {"sound", endless, language.make_reference},
      {"flawed", endless, [&] { return std::make_unique<FlawedEngine>(language, flaw); }}};
  return record_trace(sides, 30);
}

// The recorded stops must show what the Parting claims.
void expect_parting(const Trace& trace, Parting expected) {
  ASSERT_TRUE(trace.parting);
  EXPECT_EQ(trace.parting->step, expected.step);
  EXPECT_EQ(trace.parting->gait, expected.gait);
  EXPECT_LE(trace.stops.size(), 30U);
  const auto first = std::ranges::find(trace.stops, true, &Stop::differs);
  ASSERT_NE(first, trace.stops.end());
  EXPECT_NE(first, trace.stops.begin());
  EXPECT_EQ(first->step, expected.step);
  EXPECT_NE(first->frames[0], first->frames[1]);
}

TEST(Parting, IsAbsentBetweenEqualEngines) {
  const Trace trace = trace_against([](std::uint64_t, std::uint64_t) { return false; });
  EXPECT_FALSE(trace.parting);
  EXPECT_EQ(trace.stops.size(), 30U);
}

TEST(Parting, IsTheFirstWrongStep) {
  expect_parting(trace_against([](std::uint64_t, std::uint64_t to) { return to >= 777; }),
                 {777, Gait::stepping});
}

TEST(Parting, IsNotHiddenBySingleSteps) {
  expect_parting(trace_against([](std::uint64_t from, std::uint64_t to) { return to - from == 9; }),
                 {9, Gait::fresh});
  expect_parting(
      trace_against([](std::uint64_t from, std::uint64_t to) { return to - from >= 49'999; }),
      {49'999, Gait::fresh});
}

TEST(Parting, IsFoundInAnEngineThatResumesWrongly) {
  expect_parting(trace_against([](std::uint64_t from, std::uint64_t) { return from == 3; }),
                 {4, Gait::stepping});
}

TEST(TraceFrame, IsBoundedAndKeepsWhatDiffers) {
  Outcome one{.output = std::string(1000, 'a') + "end"};
  for (int at = 0; at < 1000; ++at) {
    one.state.pcs.push_back({.y = at});
    one.state.memory.push_back({at, 1});
  }
  Outcome other = one;
  other.state.pcs[700].x = 1;
  other.state.memory[999].value = 2;

  const Frame frame = frame_of(other, one);
  EXPECT_THAT(frame.shown.state.pcs, testing::SizeIs(Frame::most_pcs));
  EXPECT_THAT(frame.shown.state.pcs, testing::Contains(Pc{.y = 700, .x = 1}));
  EXPECT_THAT(frame.shown.state.memory, testing::SizeIs(Frame::most_memory));
  EXPECT_THAT(frame.shown.state.memory, testing::Contains(MemoryCell{999, 2}));
  EXPECT_THAT(frame.shown.output, testing::SizeIs(Frame::most_output));
  EXPECT_THAT(frame.shown.output, testing::EndsWith("end"));
}

class TraceCommand : public ProgramTest {
 protected:
  // With an accumulator of 2, `?` turns once, or twice under the original's quirk.
  std::string write_turner() { return write("turner.cw", "++?\nR R\n"); }

  static std::vector<nlohmann::json> lines_of(const Result& result) {
    std::vector<nlohmann::json> lines;
    std::istringstream stream(result.out);
    for (std::string line; std::getline(stream, line);) {
      lines.push_back(nlohmann::json::parse(line));
    }
    return lines;
  }
};

TEST_F(TraceCommand, PrintsEachStep) {
  const Result result = esodiff({"trace", write_turner()});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_EQ(std::ranges::count(result.out, '\n'), 7);
  EXPECT_THAT(result.out, HasSubstr("     3  PCs 2:3 south  accumulator 2"));
  EXPECT_THAT(result.out, HasSubstr("     6  halted"));
}

TEST_F(TraceCommand, GivesEachByteOfOutputOnceInJsonLines) {
  const Result result = esodiff({"trace", write("a.cw", "+;-;;;;;+;R\nR         R"), "--jsonl"});
  const std::vector<nlohmann::json> lines = lines_of(result);
  ASSERT_EQ(lines.size(), 23U) << result;
  EXPECT_EQ(lines[2]["leftover_bits"], "1");
  EXPECT_EQ(lines[2]["pcs"][0]["x"], 2);
  EXPECT_EQ(lines[10]["output_hex"], "41");
  EXPECT_EQ(lines[11]["output_hex"], "");
  EXPECT_EQ(lines[22]["status"], "halted");
}

TEST_F(TraceCommand, StopsWhereTwoProfilesPartAndMarksBothGrids) {
  const Result result = esodiff({"trace", write_turner(), "--against", "clockwise-python"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.out, HasSubstr("     2  PCs 1:3 east"));
  EXPECT_THAT(result.out, Not(HasSubstr("     3  PCs")));
  EXPECT_THAT(result.out, HasSubstr("first differ after step 3"));
  EXPECT_THAT(result.out, HasSubstr("  PCs: 2:3 south\n     1 | +  + (?)|\n     2 | R    [R]|\n"));
  EXPECT_THAT(result.out, HasSubstr("  PCs: 1:2 west\n     1 | + [+](?)|\n"));
  EXPECT_THAT(result.out, Not(HasSubstr("\33")));
}

TEST_F(TraceCommand, SaysWhenTheEnginesAgree) {
  const Result result = esodiff({"trace", write_turner(), "--against", "optimized", "--from", "9"});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_THAT(result.out, HasSubstr("No difference in 6 steps"));
  EXPECT_THAT(result.out, Not(HasSubstr("PCs")));
}

TEST_F(TraceCommand, ShowsADifferenceBeforeTheFirstStep) {
  const Result result =
      esodiff({"trace", write("a.ccwpl", "0x"), "--against", "other-chars=ignored", "--json"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_TRUE(result.json()["steps"].empty());
  EXPECT_EQ(result.json()["difference"]["step"], 0);
  EXPECT_EQ(result.json()["difference"]["sides"][0]["status"], "invalid");
  EXPECT_EQ(result.json()["difference"]["sides"][1]["status"], "running");
}

TEST_F(TraceCommand, TracesAFindingAgainstItsExplanation) {
  save_finding(path("finding.json"), {.test_case = Case(find_language("clockwise"), "++"),
                                      .oracle = {"command"},
                                      .oracle_name = "command",
                                      .explained_by = {"edge=halt"}});
  const Result result = esodiff({"trace", "finding.json", "--jsonl"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.err, HasSubstr("not the subject itself"));
  EXPECT_EQ(lines_of(result).back()["difference"]["sides"][1]["name"], "reference, edge=halt");
}

TEST_F(TraceCommand, SendsNoControlCharacterOfAProgramToTheTerminal) {
  const Result result = esodiff({"trace", write("a.cw", "+\33[2J\a"), "--against", "edge=halt"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_EQ(result.out.find_first_of("\33\a"), std::string::npos);
}

TEST_F(TraceCommand, ColoursATerminalUnlessAskedNotTo) {
  const Descriptor terminal(::posix_openpt(O_RDWR | O_NOCTTY));
  ASSERT_TRUE(terminal && ::unlockpt(terminal.get()) == 0);
  // Held open, so that reading does not fail between the two runs.
  const Descriptor screen(::open(::ptsname(terminal.get()), O_RDWR | O_NOCTTY));
  const auto first_line_after = [&](const std::string& preparation) {
    const std::string command = fmt::format("exec >{}; {} '{}' trace --from 6 '{}' || echo failed",
                                            ::ptsname(terminal.get()), preparation,
                                            built("esodiff"), path(write_turner()).string());
    std::string line;
    EXPECT_EQ(std::system(command.c_str()), 0);
    for (char byte = 0; ::read(terminal.get(), &byte, 1) == 1 && byte != '\n';) {
      line += byte;
    }
    return line;
  };
  EXPECT_THAT(first_line_after("unset NO_COLOR;"), HasSubstr("\33[1mhalted"));
  EXPECT_THAT(first_line_after("NO_COLOR=1"), HasSubstr("6  halted  accumulator"));
}

TEST_F(TraceCommand, RefusesAComparisonThatCouldShowNothing) {
  const Result result = esodiff({"trace", write_turner(), "--against", "standard"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("--against changes nothing"));
}

}  // namespace
}  // namespace esodiff::test
