#include "cli/render/report/trace_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/render/report/view.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {
namespace {

constexpr int most_text_columns = 24;  // A cell is three characters wide.
constexpr int most_text_rows = 20;

bool has_pc_on(const Outcome& outcome, Position cell) {
  return std::ranges::any_of(outcome.state.pcs,
                             [&](const Pc& pc) { return Position{pc.x, pc.y} == cell; });
}

std::string marked_cell(const std::string& character, Position cell, const Outcome& now,
                        const Outcome& before) {
  if (!now.fault.cause.empty() && now.fault.at == cell) {
    return paint(Colour::red, fmt::format("!{}!", character));
  }
  if (has_pc_on(now, cell)) {
    return paint(Colour::green, fmt::format("[{}]", character));
  }
  if (has_pc_on(before, cell)) {
    return paint(Colour::yellow, fmt::format("({})", character));
  }
  return fmt::format(" {} ", character);
}

std::string marked_grid(const Excerpt& excerpt, const Outcome& now, const Outcome& before) {
  std::string text;
  Position cell = excerpt.origin;
  for (std::u32string row : excerpt.rows) {
    row.resize(excerpt.width, U' ');
    text += paint(Colour::faint, fmt::format("{:>6} |", cell.y + 1));
    for (const char32_t character : row) {
      text += marked_cell(encode_utf8({&character, 1}), cell, now, before);
      ++cell.x;
    }
    text += paint(Colour::faint, "|") + "\n";
    cell = {excerpt.origin.x, cell.y + 1};
  }
  return text;
}

std::string differing_facts(const Language& language, const Frame& frame, const Frame& other) {
  const std::vector<Fact> facts = facts_of(language, frame);
  const std::vector<Fact> others = facts_of(language, other);
  std::string text;
  for (std::size_t at = 0; at < facts.size(); ++at) {
    if (const auto& [label, value] = facts[at]; value != others[at].value) {
      text += fmt::format("  {}: {}\n", label, paint(Colour::red, value.empty() ? "none" : value));
    }
  }
  return text.empty() ? "  the difference is in a part too long to show; --json has all of it\n"
                      : text;
}

}  // namespace

std::string step_line(const Language& language, const Outcome& outcome) {
  std::string line = fmt::format("{:>6}", outcome.steps);
  for (const auto& [label, value] : facts_of(language, frame_of(outcome, outcome))) {
    if (label == "status") {
      line += outcome.status == Status::limit ? "" : "  " + paint(Colour::bold, value);
    } else if (label != "steps" && !value.empty()) {
      line += fmt::format("  {} {}", paint(Colour::faint, label), value);
    }
  }
  return line;
}

std::string parting_text(std::span<const Side> sides, const Trace& trace) {
  const Case& test_case = sides.front().subject;
  const auto stop = std::ranges::find(trace.stops, trace.parting->step, &Stop::step);
  const Outcome before = stop == trace.stops.begin() ? Outcome() : stop[-1].frames.front().shown;
  const Excerpt excerpt = excerpt_of(test_case.program, trace, most_text_columns, most_text_rows);

  std::string text =
      paint(Colour::bold, fmt::format("The sides first differ {}.", when(*trace.parting))) + "\n";
  for (const std::size_t side : {0, 1}) {
    const Frame& frame = stop->frames[side];
    text += fmt::format("\n{}\n{}{}", paint(Colour::bold, sides[side].name),
                        differing_facts(*test_case.language, frame, stop->frames[1 - side]),
                        marked_grid(excerpt, frame.shown, before));
  }
  const std::string part = excerpt.caption.empty() ? "" : "; showing " + excerpt.caption;
  return fmt::format("{}\n[ ] a PC, ( ) a PC one step earlier, ! ! a fault{}\n", text, part);
}

}  // namespace esodiff::cli::report
