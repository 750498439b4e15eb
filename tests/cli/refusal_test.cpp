// Input past a limit is refused by name, within 1 GB of address space.
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

class Refusal : public CampaignTest {
 protected:
  void expect_refusal(const Words& words, const Limit& limit) {
    const Result result = run_other(Words{"prlimit", "--as=1000000000", built("esodiff")} + words);
    EXPECT_EQ(result.status, 2) << testing::PrintToString(words) << result.err;
    EXPECT_THAT(result.err, HasSubstr(limit.what)) << testing::PrintToString(words);
  }
};

TEST_F(Refusal, OfTooMuchSource) {
  fs::create_symlink("/dev/zero", path("endless.cw"));
  for (const char* command : {"run", "compare", "trace", "ambiguities"}) {
    expect_refusal({command, "endless.cw"}, limits::source);
  }
}

TEST_F(Refusal, OfOneLongRowAmongManyShortOnes) {
  write("sparse.turn", std::string(300'000, '>') + std::string(300'000, '\n') + '>');
  for (const char* command : {"run", "compare", "trace", "ambiguities"}) {
    expect_refusal({command, "sparse.turn"}, limits::padded_area);
  }
}

TEST_F(Refusal, OfTooManyPcs) {
  write("crowd.turn", std::string(limits::pcs.most + 1, '>'));
  expect_refusal({"run", "crowd.turn"}, limits::pcs);
  expect_refusal({"compare", "crowd.turn"}, limits::pcs);
}

TEST_F(Refusal, OfTooMuchMemory) {
  write("runaway.street", std::string(1000, '=') + "\nC" + std::string(999, '='));
  expect_refusal({"run", "runaway.street"}, limits::memory);
}

TEST_F(Refusal, OfTooMuchOutputOrInputToKeep) {
  write("flood.pom2", '>' + std::string(1000, '-') + '<');
  expect_refusal({"compare", "flood.pom2", "--max-steps", "1000000000000"}, limits::kept_output);
  expect_refusal({"compare", "flood.pom2", "--input", "/dev/zero"}, limits::kept_input);
}

}  // namespace
}  // namespace esodiff::test
