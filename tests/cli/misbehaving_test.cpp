// `esodiff check` on subjects that misbehave. Each is a script around a correct interpreter.
#include <csignal>
#include <fstream>
#include <iterator>
#include <thread>

#include "harness/store/case_file.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class MisbehavingTest : public ProgramTest {
 protected:
  MisbehavingTest() {
    fs::create_directory(path("tmp"));
    environment_variables = {"TMPDIR=" + path("tmp").string()};
    // It copies one character. It reaches no gap, and its start marks it for on_marked_case().
    save_case(path("marked.json"),
              {Case(find_language("clockwise"),
                    " S+-S-+S.;.;.;.;.;.;.;R\nR                     R\n", "A")});
  }

  // In a script, $0 is the program and $1 the correct interpreter.
  static std::string on_marked_case(const std::string& action) {
    return "IFS= read -r row <$0; case $row in ' S+-S-+S.;'*) " + action + "\n;; esac; exec $1 $0";
  }

  std::unique_ptr<Process> start_check(const std::string& script,
                                       const std::vector<std::string>& options = {}) {
    std::vector<std::string> words{"check",   "clockwise",   "--json",     "--seed",
                                   "1",       "--no-corpus", "--corpus",   "marked.json",
                                   "--cases", "20",          "--no-reduce"};
    words.insert(words.end(), options.begin(), options.end());
    words.insert(words.end(), {"--", "sh", "-c", script, "{program}", built("subject_clockwise")});
    return start(std::move(words));
  }

  // A script notes a child with `echo $! >>children`.
  [[nodiscard]] std::vector<int> noted_children() const {
    std::ifstream list(path("children"));
    return {std::istream_iterator<int>(list), {}};
  }

  Result finish_cleanly(Process& process) {
    Result result = finish(process);
    for (const int id : noted_children()) {
      EXPECT_NE(::kill(id, 0), 0) << "process " << id << " outlived the run";
    }
    EXPECT_TRUE(fs::is_empty(path("tmp")));
    fs::remove_all(path("esodiff-out"));
    return result;
  }

  std::set<std::string> kinds_found(const std::string& script,
                                    const std::vector<std::string>& options = {}) {
    const Result result = finish_cleanly(*start_check(script, options));
    const nlohmann::json json = result.json();
    std::set<std::string> kinds;
    for (const auto& finding : json.at("findings")) {
      kinds.insert(finding["kind"].get<std::string>());
    }
    EXPECT_EQ(result.status, kinds.empty() ? 0 : 1) << result;
    EXPECT_GT(json["cases"], 0) << result;
    return kinds;
  }

  // Starts a subject that waits for ever, and returns esodiff once it does.
  std::unique_ptr<Process> start_waiting(const std::string& before) {
    auto process =
        start_check(on_marked_case(before + "\necho $$ >id; mv id waits; exec sleep 600"),
                    {"--timeout", "10m"});
    while (!fs::exists(path("waits")) && !process->wait(std::chrono::milliseconds(5))) {
    }
    return process;
  }
};

TEST_F(MisbehavingTest, AHang) {
  EXPECT_THAT(kinds_found(on_marked_case("sleep 600"), {"--timeout", "100ms"}),
              ElementsAre("hang"));
}

TEST_F(MisbehavingTest, ACrash) {
  EXPECT_THAT(kinds_found(on_marked_case("kill -SEGV $$")), ElementsAre("crash"));
}

TEST_F(MisbehavingTest, AFlood) {
  EXPECT_THAT(kinds_found(on_marked_case("yes")), ElementsAre("flood"));
}

TEST_F(MisbehavingTest, UsingUpMemory) {
  EXPECT_THAT(kinds_found(on_marked_case("head -c 200000000 /dev/zero | tail | sleep 600"),
                          {"--max-memory", "32"}),
              ElementsAre("memory"));
}

TEST_F(MisbehavingTest, LeavingAChild) {
  EXPECT_THAT(kinds_found(on_marked_case("setsid sleep 600 & echo $! >>children")),
              ElementsAre("stray-process"));
}

TEST_F(MisbehavingTest, AnsweringDifferentlyEachTime) {
  EXPECT_THAT(kinds_found(on_marked_case("echo $$")), ElementsAre("nondeterminism"));
}

TEST_F(MisbehavingTest, IgnoringInput) {
  EXPECT_THAT(kinds_found("exec $1 $0 </dev/null"), ElementsAre("ignored-input"));
}

TEST_F(MisbehavingTest, BeingSlowIsNoFinding) {
  EXPECT_THAT(kinds_found(on_marked_case("sleep 0.4"), {"--timeout", "300ms"}), ElementsAre());
}

TEST_F(MisbehavingTest, HoldingOutputBackIsNoFinding) {
  const fs::path endless = source_folder() / "corpus/clockwise/endless.json";
  EXPECT_THAT(kinds_found("kept=$(mktemp); $1 $0 >$kept; status=$?; cat $kept; exit $status",
                          {"--corpus", endless}),
              ElementsAre());
}

TEST_F(MisbehavingTest, FailingOnEveryCaseIsASetUpError) {
  for (const std::string end : {"exit 3", "kill -SEGV $$"}) {
    const Result result = finish_cleanly(*start_check("echo no such module >&2; " + end));
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr("no such module"));
  }
}

TEST_F(MisbehavingTest, NotStartingIsASetUpError) {
  for (const std::string& command : {std::string("./absent"), "./" + write("text", "words")}) {
    const Result result = esodiff({"check", "turn", "--", command, "{program}"});
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr("cannot start " + command));
    EXPECT_TRUE(fs::is_empty(path("tmp")));
  }
}

TEST_F(MisbehavingTest, JustExitingWithZeroFailsInEveryLanguage) {
  for (const Language* language : all_languages()) {
    const Result result = esodiff({"check", std::string(language->name), "--seed", "1",
                                   "--stop-at-first", "--no-reduce", "--", "true", "{program}"});
    EXPECT_EQ(result.status, 1) << language->name << ": " << result;
  }
}

TEST_F(MisbehavingTest, CtrlCLeavesNothingBehind) {
  const auto process = start_waiting("mktemp; setsid sleep 600 & echo $! $$ >>children");
  ASSERT_FALSE(fs::is_empty(path("tmp")));
  ASSERT_EQ(noted_children().size(), 2U);
  process->signal(SIGINT);
  const Result result = finish_cleanly(*process);
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.json()["problems"].get<std::vector<std::string>>(),
              ElementsAre(testing::StartsWith("interrupted")));
  EXPECT_EQ(result.json()["findings"], nlohmann::json::array());
}

TEST_F(MisbehavingTest, TheSubjectDiesWithAKilledEsodiff) {
  const auto process = start_waiting("");
  const int test_case = std::stoi(read_file(path("waits")));
  process->signal(SIGKILL);
  finish(*process);
  // Looking for orphans also reaps those that have ended.
  for (int tries = 2000; tries > 0 && ::kill(test_case, 0) == 0; --tries) {
    (void)process->family().orphans();
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  EXPECT_NE(::kill(test_case, 0), 0);
}

}  // namespace
}  // namespace esodiff::test
