// A probe is one path of `+` and `-`, folded back and forth into a full rectangle.
#include <algorithm>

#include "fuzz/plusorminus2/parts.hpp"
#include "interpreters/core/limits.hpp"

namespace esodiff::plusorminus2 {
namespace {

constexpr int usual_probe_width = 64;     // Within the 80 columns of the smallest usual grid.
constexpr int narrowest_probe = 4;        // The way back, two arrows and a command.
constexpr int usual_probe_area = 65'536;  // A tall probe is narrower, to keep its file small.

std::string commands_for(const Script& script) {
  std::string commands;
  std::uint8_t accumulator = 0;
  for (const char32_t act : script.acts) {
    commands.append(static_cast<std::uint8_t>(act - accumulator), '+') += '-';
    accumulator = static_cast<std::uint8_t>(act - 1);
  }
  if (script.end == Script::End::repeat) {
    commands.append(static_cast<std::uint8_t>(-accumulator), '+');
  } else if (script.end == Script::End::fail) {
    commands += "x-";
  }
  return commands;
}

// Rows that the PC runs east and west in turn. It leaves the last one at its end.
std::vector<std::string> folded(std::string_view commands, std::size_t width, bool has_lead_in,
                                bool must_end_westwards) {
  std::vector<std::string> rows;
  for (bool is_last = false; !is_last;) {
    const bool is_eastwards = rows.size() % 2 == 0;
    const bool is_lead_in = has_lead_in && rows.empty();
    const char onwards = is_eastwards ? '>' : '<';
    std::string row(1, onwards);
    if (!is_lead_in) {
      row += commands.substr(0, width - 2);
      commands.remove_prefix(row.size() - 1);
    }
    is_last = commands.empty() && !is_lead_in && !(must_end_westwards && is_eastwards);
    row.resize(width, onwards);
    row.back() = is_last ? onwards : 'V';
    if (!is_eastwards) {
      std::ranges::reverse(row);
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

std::optional<std::string> write_probe(const Script& script, const Readings& /*readings*/) {
  if (script.acts.find(Script::echo) != std::u32string::npos) {
    return std::nullopt;
  }
  const std::string commands = commands_for(script);
  const bool repeats = script.end == Script::End::repeat;
  const bool is_sized = script.width > 0 || script.height > 0;
  if (!repeats && !is_sized && std::ssize(commands) <= usual_probe_width) {
    return commands.empty() ? ">" : commands;
  }
  const int width = std::max(script.width, std::clamp(usual_probe_area / std::max(script.height, 1),
                                                      narrowest_probe, usual_probe_width));
  // A loop goes back up the first column.
  const std::string way_back = repeats ? "^" : "";
  const std::vector<std::string> rows =
      folded(commands, width - way_back.size(), is_sized, repeats);
  const std::size_t height = std::max<std::size_t>(script.height, rows.size());
  if ((width + std::size_t{1}) * height > limits::source.most) {
    return std::nullopt;
  }
  std::string program = (repeats ? ">" : "") + rows.front();
  const std::string descent = '\n' + way_back + std::string(rows.front().size(), 'V');
  for (std::size_t y = rows.size(); y < height; ++y) {
    program += descent;
  }
  for (std::size_t y = 1; y < rows.size(); ++y) {
    program += '\n' + way_back + rows[y];
  }
  return program;
}

}  // namespace esodiff::plusorminus2
