// The target is a script that leaves the file and the log that libFuzzer would.
#include "harness/campaign/libfuzzer_run.hpp"

#include <gmock/gmock.h>

#include <cstdlib>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

class ScriptedTarget : public testing::Test {
 protected:
  void TearDown() override { ::unsetenv("ESODIFF_FUZZ_TARGETS"); }

  LibFuzzerRun& run(const std::string& script) {
    write_file_atomically(
        folder_.path() / "fuzz_turn",
        "#!/bin/sh\nfor a; do case $a in -exact*) echo > \"${a#*=}\";; esac; done\n" + script);
    fs::permissions(folder_.path() / "fuzz_turn", fs::perms::owner_all);
    ::setenv("ESODIFF_FUZZ_TARGETS", folder_.path().c_str(), 1);
    run_.emplace(find_language("turn"), folder_.path() / "corpus", 1, 10);
    while (run_->is_running_after(std::chrono::milliseconds(20))) {
    }
    return *run_;
  }

  TemporaryFolder folder_;
  std::optional<LibFuzzerRun> run_;
};

TEST_F(ScriptedTarget, ASlowUnitIsNoCrash) {
  EXPECT_FALSE(run("echo 'Slowest unit: 11 s:'").fatal_case());
}

TEST_F(ScriptedTarget, HasNoLimitOnTheWallClock) {
  EXPECT_THAT(run("echo \"$@\"").report(), testing::HasSubstr("-timeout=0 "));
}

TEST_F(ScriptedTarget, AReportStartsAtItsHeadline) {
  LibFuzzerRun& died = run(
      "echo INFO; echo '==1==ERROR: AddressSanitizer: overflow'; echo '#0 in esodiff::f'; exit 1");
  EXPECT_TRUE(died.fatal_case());
  EXPECT_THAT(died.report(), testing::StartsWith("==1==ERROR: AddressSanitizer"));
}

}  // namespace
}  // namespace esodiff
