// esodiff suite: export a conformance suite as plain files.
#include "harness/catalogue/suite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/options/options.hpp"
#include "cli/render/terminal.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {
namespace {

class SuiteCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Export a conformance suite as plain files",
            "Each test is a program, its input, its expected output and status, and the readings "
            "that it assumes. DIR/run.sh runs them without esodiff.",
            {"esodiff suite clockwise conformance",
             "esodiff suite streetcode conformance --reading eof=zero --cases 500"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("LANG", language_, "The language");
    arguments.required("DIR", folder_, "A new or empty folder, or an earlier suite to replace");
    readings_.declare(arguments);
    arguments.option("--cases", generated_, "N", "Generated tests beside the corpus (100)");
    arguments.option("--seed", seed_, "S", "Of the generated tests (1)");
    arguments.flag("--json", json_, "Print a summary as one JSON object");
  }

  int run() override {
    constexpr Limit generated_tests{"generated tests in a suite", 10'000};
    const Language& language = find_language(language_);
    const SuitePlan plan{&language, readings_.resolve(language), data_folder() / "corpus",
                         generated_.value_or(100), seed_.value_or(1)};
    generated_tests.check(plan.generated);
    check_suite_folder(folder_);
    const std::vector<SuiteTest> tests = build_suite(plan);
    write_suite(folder_, plan, tests);
    const auto unconditional =
        std::ranges::count_if(tests, [](const SuiteTest& test) { return test.assumes.empty(); });
    if (json_) {
      print(to_text({{"language", language.name},
                     {"folder", folder_},
                     {"readings", readings_to_json(language, plan.readings, true)},
                     {"tests", tests.size()},
                     {"assume_nothing", unconditional}}));
    } else {
      print(fmt::format("{} in {}; {} hold under every reading.\nRun them with: sh {} COMMAND...\n",
                        counted(tests.size(), "test"), folder_, unconditional,
                        shell_word((fs::path(folder_) / "run.sh").string())));
    }
    return exit_status::nothing_wrong;
  }

  std::string language_;
  std::string folder_;
  ReadingOptions readings_;
  std::optional<std::uint64_t> generated_;
  std::optional<std::uint64_t> seed_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> suite_command() { return std::make_unique<SuiteCommand>(); }

}  // namespace esodiff::cli
