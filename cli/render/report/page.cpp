#include "cli/render/report/page.hpp"

#include <nlohmann/json.hpp>

#include "cli/render/report/sections.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {
namespace {

constexpr std::string_view page_template =
#include "report_page.inc"
    ;

// Only `<` can end a script element or change how it is read, and JSON has it only in strings.
std::string for_script_element(const Json& data) {
  std::string text;
  for (const char byte : to_text(data, -1)) {
    text += byte == '<' ? std::string_view("\\u003c") : std::string_view(&byte, 1);
  }
  return text;
}

}  // namespace

std::string page_with(const Json& data) {
  constexpr std::string_view slot = "{{data}}";
  std::string page(page_template);
  return page.replace(page.find(slot), slot.size(), for_script_element(data));
}

fs::path write_page(const fs::path& folder) {
  const Store store(folder);
  const StoreContents contents = store.load();
  const std::vector<Finding> findings = fold_by_cause(contents.findings);
  std::vector<std::string> problems = contents.problems;

  Json data;
  data["verdict"] = verdict_section(contents, findings);
  data["tested"] = tested_section(contents.records);
  data["causes"] = findings_section(store, findings);
  data["matrices"] = matrix_section(contents, problems);
  data["problems"] = problems;
  for (const std::string& problem : problems) {
    warn("warning: " + printable(problem));
  }

  fs::path path = folder / "report.html";
  write_file_atomically(path, page_with(data));
  return path;
}

}  // namespace esodiff::cli::report
