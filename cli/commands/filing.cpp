#include "cli/commands/filing.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/render/terminal.hpp"

namespace esodiff::cli {

void FilingCommand::declare(Arguments& arguments) {
  arguments.required("FINDING", source_, "A finding, or a folder of them");
  arguments.required("DIR", folder_, "The folder to put them in");
  arguments.flag("--json", json_, "Print one JSON object");
}

int FilingCommand::run() {
  std::vector<Finding> findings;
  int status = exit_status::nothing_wrong;
  for (const fs::path& path : case_files_in(source_)) {
    try {
      findings.push_back(load_finding(path));
    } catch (const Error& error) {
      warn(error.what());
      status = exit_status::could_not;
    }
  }
  if (findings.empty() && status == exit_status::nothing_wrong) {
    throw Error(source_ + " holds no findings");
  }
  std::vector<std::string> paths;
  for (const Finding& finding : findings) {
    for (const auto& [stem, content] : files_for(finding)) {
      const std::string base = folder_ / stem;
      std::string path = base + ".json";
      for (int number = 2; fs::exists(path) && read_file(path, stored_file) != content; ++number) {
        path = fmt::format("{}-{}.json", base, number);
      }
      write_file_atomically(path, content);
      paths.push_back(path);
      print(json_ ? "" : path + '\n');
    }
  }
  print(json_ ? to_text({{"files", paths}}) : "");
  return status;
}

}  // namespace esodiff::cli
