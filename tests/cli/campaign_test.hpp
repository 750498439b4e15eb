// For tests of whole campaigns, run as a user would run them.
#pragma once

#include <set>
#include <thread>

#include "tests/support/program.hpp"

namespace esodiff::test {

using testing::HasSubstr;
using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

// The end of a command line: an interpreter that is right unless it has a planted bug.
inline Words clockwise_subject(const std::string& bug = {}) {
  return Words{"--", built("subject_clockwise")} + (bug.empty() ? Words() : Words{"--bug", bug}) +
         Words{"{program}"};
}

// The same for one that takes other readings, so that `--profile standard` gives named findings.
inline Words dissenting_subject() {
  return {"--",           built("esodiff"), "run",
          "--lang",       "clockwise",      "--reading",
          "input-bits=8", "--reading",      "partial-char=padded",
          "{program}"};
}

inline nlohmann::json without_times(nlohmann::json sources) {
  for (nlohmann::json& source : sources) {
    source.erase("seconds");
  }
  std::sort(sources.begin(), sources.end());
  return sources;
}

class CampaignTest : public ProgramTest {
 protected:
  [[nodiscard]] std::vector<fs::path> json_files(const std::string& folder) const {
    std::set<fs::path> files;
    std::error_code missing;
    for (const auto& entry : fs::directory_iterator(path(folder), missing)) {
      if (entry.path().extension() == ".json") {
        files.insert(entry.path());
      }
    }
    return {files.begin(), files.end()};
  }

  // Returns once the campaign in esodiff-out has booked a case, or has ended.
  void await_progress(Process& process) const {
    while (!process.wait(std::chrono::milliseconds(10))) {
      for (const fs::path& record : json_files("esodiff-out/campaigns")) {
        if (read_file(record).find("\"compared\"") != std::string::npos) {
          return;
        }
      }
    }
  }

  Result run_other(Words words) {
    Process process({std::move(words), environment_variables, path()},
                    Redirection{{}, path("other.out"), path("other.err")});
    const int status = process.wait(std::chrono::minutes(4)).value().code;
    return {status, read_file(path("other.out")), read_file(path("other.err"))};
  }
};

}  // namespace esodiff::test
