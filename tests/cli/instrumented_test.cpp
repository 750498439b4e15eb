#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

class InstrumentedTest : public ProgramTest {
 protected:
  void SetUp() override {
    if (!find_program("afl-cc")) {
      GTEST_SKIP() << "afl-cc is not installed";
    }
  }

  std::string subject_with_fault(const std::string& fault) {
    const std::string program = path("fault-" + fault);
    Process compiler({{"afl-cc", "-O0", "-DFAULT=" + fault, "-o", program,
                       source_folder() / "benchmarks/subjects/clockwise.c"}},
                     Redirection{.log = path("log")});
    EXPECT_EQ(compiler.wait(std::chrono::minutes(2)).value().code, 0) << read_file(path("log"));
    return program;
  }
};

TEST_F(InstrumentedTest, DiffFindsAFaultByTheForkServerAndReportsTheEdges) {
  const Result result =
      esodiff({"diff", "clockwise", "--time", "2m", "--seed", "1", "--jobs", "1", "--no-corpus",
               "--stop-at-first", "--no-reduce", "--json", "--", subject_with_fault("0"),
               "{program}", "--", subject_with_fault("3"), "{program}"});
  ASSERT_EQ(result.status, 1) << result;
  EXPECT_GT(result.json()["edges"], 50);
  EXPECT_THAT(result.out, testing::HasSubstr("Cases ran with the AFL++ fork server of fault-0"));
  EXPECT_THAT(result.out, testing::HasSubstr("Cases ran with the AFL++ fork server of fault-3"));
}

}  // namespace
}  // namespace esodiff::test
