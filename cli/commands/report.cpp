// esodiff report: a campaign's folder as one HTML page.
#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/render/report/page.hpp"
#include "cli/render/terminal.hpp"

namespace esodiff::cli {
namespace {

class ReportCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Write a campaign's results as one HTML page",
            "Writes DIR/report.html and prints its path. The page needs no other file.\n"
            "Exit status: 0 written, whatever it shows; 2 could not do the job.",
            {"esodiff report out"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("DIR", folder_, "The folder that a campaign's --out named");
    arguments.flag("--json", json_, "Print the path in one JSON object");
  }

  int run() override {
    const std::string path = report::write_page(folder_);
    print(json_ ? to_text({{"report", path}}) : path + "\n");
    return exit_status::nothing_wrong;
  }

  std::string folder_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace esodiff::cli
