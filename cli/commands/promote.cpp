// esodiff promote: make findings into regression cases.
#include "cli/commands/filing.hpp"
#include "harness/diagnosis/retrial.hpp"

namespace esodiff::cli {
namespace {

class PromoteCommand final : public FilingCommand {
  [[nodiscard]] Description describe() const override {
    return {"Put findings into a corpus, as regression cases",
            "Each case goes to DIR/LANG, and expects what the reference gives.",
            {"esodiff promote esodiff-out/findings/ID.json my-corpus"}};
  }

  [[nodiscard]] std::vector<Filed> files_for(const Finding& finding) const override {
    const auto as_case = [&](const Case& test_case, const std::string& suffix) {
      return Filed{
          fs::path(test_case.language->name) / (finding.id() + suffix),
          format_case({test_case, Expectation::of(run_reference(test_case)), finding.title()})};
    };
    std::vector<Filed> files{as_case(finding.test_case, "")};
    if (const auto twin = finding.kind == Kind::relation ? twin_of(finding) : std::nullopt) {
      files.push_back(as_case(*twin, "-twin"));
    }
    return files;
  }
};

}  // namespace

std::unique_ptr<Command> promote_command() { return std::make_unique<PromoteCommand>(); }

}  // namespace esodiff::cli
