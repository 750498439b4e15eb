// A Summary for a terminal: the findings, the table of what was compared, and the verdict last.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/render/finding_text.hpp"
#include "cli/render/summary.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

std::string share_of(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? "-" : fmt::format("{:.0f}%", 100.0 * part / whole);
}

std::string rate_of(std::uint64_t cases, double seconds) {
  return seconds <= 0 ? "-" : with_commas(std::llround(cases / seconds));
}

std::string tally_table(std::vector<TallyRow> rows) {
  constexpr std::size_t text_columns = 3;
  std::ranges::sort(
      rows, {}, [](const TallyRow& row) { return std::tie(row.language, row.oracle, row.source); });
  std::vector<std::vector<std::string>> lines{{"language", "oracle", "source", "compared",
                                               "differed", "skipped", "inconclusive", "halted",
                                               "printed", "limit", "a second a job"}};
  for (const auto& [language, oracle, source, tally] : rows) {
    lines.push_back(
        {printable(language), printable(oracle), printable(source), with_commas(tally.compared),
         with_commas(tally.differed), with_commas(tally.skipped), with_commas(tally.inconclusive),
         share_of(tally.halted, tally.compared), share_of(tally.printed, tally.compared),
         share_of(tally.at_limit, tally.compared), rate_of(tally.compared, tally.seconds)});
  }
  std::vector<std::size_t> widths(lines.front().size());
  for (const auto& cells : lines) {
    for (std::size_t at = 0; at < cells.size(); ++at) {
      widths[at] = std::max(widths[at], cells[at].size());
    }
  }
  std::string text;
  for (const auto& cells : lines) {
    for (std::size_t at = 0; at < cells.size(); ++at) {
      text += at < text_columns ? fmt::format("{:<{}}", cells[at], widths[at])
                                : fmt::format("{:>{}}", cells[at], widths[at]);
      text += at + 1 < cells.size() ? "  " : "\n";
    }
  }
  return text;
}

std::string verdict_line(const Summary& summary) {
  if (summary.cases() == 0 && summary.findings.empty()) {
    return paint(Colour::yellow, "No case was compared, so nothing was tested.");
  }
  std::string text = counted(summary.cases(), "case") + " compared";
  if (summary.seconds > 0) {
    text += fmt::format(" in {:.1f} s, {} a second", summary.seconds,
                        rate_of(summary.cases(), summary.seconds));
  }
  text += summary.seed ? fmt::format(" (seed {}): ", *summary.seed) : ": ";
  if (!summary.findings.empty()) {
    return text + paint(Colour::red, counted(summary.findings.size(), "finding") + '.');
  }
  if (const std::optional<std::string> oracle = summary.untested_oracle()) {
    return text + paint(Colour::yellow, fmt::format("none of them on {}.", printable(*oracle)));
  }
  const std::string none = summary.accepted.empty() ? "no findings" : "no new findings";
  return text + (summary.problems.empty()
                     ? paint(Colour::green, none + '.')
                     : paint(Colour::yellow, none + ", but the job is not whole."));
}

}  // namespace

std::string summary_text(const Summary& summary) {
  std::string text = summary.preamble;
  for (const auto& [finding, path] : summary.findings) {
    text += fmt::format(
        "\n{}{}{}\n{}", summary.finding_label, paint(Colour::bold, printable(finding.title())),
        finding.count > 1 ? fmt::format(" ({})", counted(finding.count, "case")) : "",
        finding_text(finding, replay_line(path, summary.replay_options)));
  }
  text += text.empty() ? "" : "\n";
  text += summary.rows.empty() ? "" : tally_table(summary.rows);
  for (const OracleNote& note : summary.oracles) {
    if (!note.inferred.empty() && summary.preamble.empty()) {
      text +=
          printable(fmt::format(
              "{}{} was judged under {}.", note.oracle == "command" ? "The subject" : note.oracle,
              note.revision.empty() ? "" : " (" + note.revision + ")",
              note.judged_under.empty() ? "the standard readings"
                                        : fmt::to_string(fmt::join(note.judged_under, " ")))) +
          '\n';
    }
  }
  if (summary.edges) {
    text += fmt::format("The cases reached {} of the subject.\n", counted(*summary.edges, "edge"));
  }
  for (const std::string& note : summary.notes) {
    text += printable(note) + '\n';
  }
  for (const ShownFinding& shown : summary.accepted) {
    text += fmt::format("Accepted: {}\n", printable(shown.finding.title()));
  }
  for (const auto& [finding, path] : summary.gone) {
    text += printable(fmt::format("Gone: {}; remove {} from the baseline.", finding.title(),
                                  path.string())) +
            '\n';
  }
  return text + verdict_line(summary) + '\n';
}

}  // namespace esodiff::cli
