// esodiff accept: put findings into a baseline.
#include <nlohmann/json.hpp>

#include "cli/commands/filing.hpp"

namespace esodiff::cli {
namespace {

class AcceptCommand final : public FilingCommand {
  [[nodiscard]] Description describe() const override {
    return {"Put findings into a baseline, so that only new ones fail",
            "Pass DIR to other commands as --baseline.",
            {"esodiff accept esodiff-out baseline"}};
  }

  [[nodiscard]] std::vector<Filed> files_for(const Finding& finding) const override {
    return {{finding.id(), to_text(to_json(finding))}};
  }
};

}  // namespace

std::unique_ptr<Command> accept_command() { return std::make_unique<AcceptCommand>(); }

}  // namespace esodiff::cli
