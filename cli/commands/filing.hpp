// What `promote` and `accept` share: from findings to files in a folder, overwriting nothing.
#pragma once

#include "cli/command.hpp"
#include "harness/store/finding.hpp"

namespace esodiff::cli {

class FilingCommand : public Command {
 protected:
  struct Filed {
    fs::path stem;  // Below the folder, without ".json".
    std::string content;
  };

  [[nodiscard]] virtual std::vector<Filed> files_for(const Finding& finding) const = 0;

 private:
  void declare(Arguments& arguments) final;
  int run() final;

  std::string source_;
  std::string folder_;
  bool json_ = false;
};

}  // namespace esodiff::cli
