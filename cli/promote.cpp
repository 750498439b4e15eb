// esodiff promote: make findings into regression cases.
#include "cli/filing.hpp"
#include "fuzz/campaign/retrial.hpp"

namespace esodiff::cli {
namespace {

class PromoteCommand final : public FilingCommand {
  [[nodiscard]] Description describe() const override {
    return {"Put findings into a corpus, as regression cases",
            "Each case goes to DIR/LANG, and expects what the reference gives.",
            {"esodiff promote esodiff-out/findings/ID.json my-corpus"}};
  }

  [[nodiscard]] std::vector<Filed> files_for(const Finding& finding) const override {
    const auto as_case = [&](const Case& subject, const std::string& suffix) {
      return Filed{
          fs::path(subject.language->name) / (finding.id() + suffix),
          format_case({subject, Expectation::of(run_reference(subject)), finding.title()})};
    };
    std::vector<Filed> files{as_case(finding.subject, "")};
    if (const auto twin = finding.kind == Kind::relation ? twin_of(finding) : std::nullopt) {
      files.push_back(as_case(*twin, "-twin"));
    }
    return files;
  }
};

}  // namespace

std::unique_ptr<Command> promote_command() { return std::make_unique<PromoteCommand>(); }

}  // namespace esodiff::cli
