// A Summary as JUnit XML: a failure for each finding, and a pass only for what was compared.
#include <fmt/core.h>

#include <pugixml.hpp>
#include <sstream>

#include <algorithm>
#include "cli/render/finding_text.hpp"
#include "cli/render/summary.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

// XML cannot hold control characters, U+FFFE or U+FFFF, even escaped.
std::string xml_text(std::string_view bytes) {
  std::u32string text = decode_utf8(bytes);
  for (char32_t& symbol : text) {
    if ((symbol < U' ' && symbol != U'\n') || symbol == 0xFFFE || symbol == 0xFFFF) {
      symbol = U'\uFFFD';
    }
  }
  return encode_utf8(text);
}

class JunitSuite {
 public:
  explicit JunitSuite(const Summary& summary)
      : suite_(document_.append_child("testsuites").append_child("testsuite")) {
    suite_.append_attribute("name") = ("esodiff " + summary.command).c_str();
    suite_.append_attribute("time") = fmt::format("{:.3f}", summary.seconds).c_str();
  }

  // `result` is "failure", "error", "skipped", or null for a pass.
  void add(std::string_view group, std::string_view name, const char* result = nullptr,
           std::string_view message = {}, std::string_view details = {}) {
    pugi::xml_node test = suite_.append_child("testcase");
    test.append_attribute("classname") = xml_text(group).c_str();
    test.append_attribute("name") = xml_text(name).c_str();
    if (result != nullptr) {
      pugi::xml_node node = test.append_child(result);
      node.append_attribute("message") = xml_text(message).c_str();
      node.text() = xml_text(details).c_str();
    }
  }

  [[nodiscard]] std::string finish() {
    for (const auto& [attribute, query] : {std::pair{"tests", "testcase"},
                                           {"failures", "testcase/failure"},
                                           {"errors", "testcase/error"},
                                           {"skipped", "testcase/skipped"}}) {
      suite_.append_attribute(attribute) = suite_.select_nodes(query).size();
    }
    std::ostringstream text;
    document_.save(text, "  ");
    return text.str();
  }

 private:
  pugi::xml_document document_;
  pugi::xml_node suite_;
};

}  // namespace

std::string summary_junit(const Summary& summary) {
  JunitSuite suite(summary);
  std::vector<NamedRow> trials = summary.trials;
  for (const TallyRow& row : trials.empty() ? summary.rows : std::vector<TallyRow>()) {
    trials.push_back({row.source + " cases", row});
  }
  for (const auto& [name, row] : trials) {
    const std::string group = row.language + '.' + row.oracle;
    if (row.tally.compared == 0) {
      suite.add(group, name, "skipped",
                row.tally.inconclusive > 0 ? "inconclusive" : "not compared");
    } else if (row.tally.differed == 0) {
      suite.add(group, name);
    }
  }
  for (const RuleStanding& standing : summary.rules) {
    const std::string group = summary.rows.front().language + ".rules";
    const auto breaks = [&](const ShownFinding& one) {
      return one.finding.rule() == standing.rule;
    };
    if (std::ranges::any_of(summary.findings, breaks)) {
      suite.add(group, standing.rule->id, "failure", standing.rule->sentence);
    } else if (standing.verdict == RuleVerdict::good) {
      suite.add(group, standing.rule->id);
    } else {
      suite.add(group, standing.rule->id, "skipped",
                standing.verdict == RuleVerdict::bad ? "accepted" : "untested");
    }
  }
  const auto add_findings = [&](const std::vector<ShownFinding>& findings, const char* result,
                                const std::string& prefix) {
    for (const auto& [finding, path] : findings) {
      suite.add(fmt::format("{}.{}", finding.test_case.language->name, finding.oracle_name),
                summary.trials.empty() ? finding.id() : path.string(), result,
                prefix + finding.title(),
                finding_text(finding, replay_line(path, summary.replay_options)));
    }
  };
  add_findings(summary.findings, "failure", "");
  add_findings(summary.accepted, "skipped", "accepted: ");
  add_findings(summary.gone, "skipped", "gone: ");
  for (const std::string& problem : summary.problems) {
    suite.add("esodiff", problem, "error", problem);
  }
  if (summary.problems.empty() && summary.status() == exit_status::could_not) {
    suite.add("esodiff", "cases", "error", "no case was compared");
  }
  return suite.finish();
}

}  // namespace esodiff::cli
