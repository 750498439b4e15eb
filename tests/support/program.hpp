// Runs esodiff as a user would, in a scratch folder that lasts as long as the test.
#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <nlohmann/json.hpp>

#include "oracles/external/process.hpp"
#include "tests/support/paths.hpp"

namespace esodiff::test {

struct Result {
  int status = 0;
  std::string out;
  std::string err;

  [[nodiscard]] nlohmann::json json() const;
};

std::ostream& operator<<(std::ostream& stream, const Result& result);

// A program that the build puts beside esodiff: "esodiff", "subject_turn".
[[nodiscard]] std::string built(const std::string& name);

class ProgramTest : public testing::Test {
 protected:
  // The scratch folder is the working folder, so relative paths do.
  Result esodiff(std::vector<std::string> words, const std::string& input = {});
  // For a test that interrupts it. finish() waits for it.
  [[nodiscard]] std::unique_ptr<Process> start(std::vector<std::string> words,
                                               const std::string& input = {});
  Result finish(Process& process);

  [[nodiscard]] fs::path path(const std::string& name = {}) const { return folder_.path() / name; }
  // Returns `name`.
  std::string write(const std::string& name, std::string_view content) const;

  std::vector<std::string> environment_variables;  // As in Launch.

 private:
  TemporaryFolder folder_;
  TemporaryFolder streams_;
  std::map<int, fs::path> streams_by_process_;
};

}  // namespace esodiff::test
