#include "cli/render/report/view.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/catalogue/result.hpp"

namespace esodiff::cli::report {
namespace {

template <typename Item>
std::string list_some(const std::vector<Item>& items, std::size_t total, auto describe_item) {
  std::string list;
  for (const Item& item : items) {
    list += (list.empty() ? "" : ", ") + describe_item(item);
  }
  return total > items.size() ? fmt::format("{} and {} more", list, total - items.size()) : list;
}

std::string status_fact(const Outcome& outcome) {
  if (outcome.status == Status::limit) {
    return "running";
  }
  if (outcome.status == Status::halted) {
    return "halted";
  }
  return fmt::format("{} at {}", name_of(outcome.status), describe(outcome.fault));
}

std::string output_fact(const Frame& frame) {
  const std::string end = quoted_bytes(frame.shown.output);
  if (frame.output > frame.shown.output.size()) {
    return fmt::format("{} bytes, ending {}", frame.output, end);
  }
  return frame.output == 0 ? "" : end;
}

char32_t visible_cell(char32_t cell) {
  constexpr char32_t control_pictures = U'\u2400';
  if (cell < U' ') {
    return control_pictures + cell;
  }
  return cell >= U'\x7F' && cell <= U'\xA0' ? U'\uFFFD' : cell;
}

// A PC that only one side has at the Parting, or else the last PC seen until then.
Position focus_of(const Trace& trace) {
  Position focus;
  for (const Stop& stop : trace.stops) {
    const std::vector<Pc>& left = stop.frames.front().shown.state.pcs;
    const std::vector<Pc>& right = stop.frames.back().shown.state.pcs;
    std::vector<Pc> lone;
    std::ranges::set_symmetric_difference(left, right, std::back_inserter(lone));
    if (const std::vector<Pc>& pcs = lone.empty() ? left : lone; !pcs.empty()) {
      focus = {pcs.front().x, pcs.front().y};
    }
    if (!trace.parting || stop.step == trace.parting->step) {
      break;
    }
  }
  return focus;
}

}  // namespace

std::string mode_name(const Language& language, const Pc& pc) {
  // A faulty engine may report a mode that its language lacks.
  return pc.mode < language.modes.size() ? std::string(language.modes[pc.mode])
                                         : fmt::format("mode {}", pc.mode);
}

std::vector<Fact> facts_of(const Language& language, const Frame& frame) {
  const Snapshot& state = frame.shown.state;
  const auto describe_pc = [&](const Pc& pc) {
    const std::string place = fmt::format("{}:{} {}", pc.y + 1, pc.x + 1, name_of(pc.heading));
    return pc.mode == 0 ? place : fmt::format("{} ({})", place, mode_name(language, pc));
  };
  const auto describe_cell = [](const MemoryCell& cell) {
    return fmt::format("[{}]={}", cell.address, cell.value);
  };

  std::vector<Fact> facts{{"status", status_fact(frame.shown)},
                          {"steps", std::to_string(frame.shown.steps)},
                          {"PCs", list_some(state.pcs, frame.pcs, describe_pc)}};
  for (std::size_t at = 0; at < language.registers.size(); ++at) {
    facts.push_back({std::string(language.registers[at]),
                     at < state.registers.size() ? std::to_string(state.registers[at]) : ""});
  }
  facts.push_back({"memory", list_some(state.memory, frame.memory, describe_cell)});
  facts.push_back({"bytes read", std::to_string(frame.shown.input_consumed)});
  facts.push_back({"output", output_fact(frame)});
  facts.push_back({"leftover bits", state.leftover_bits});
  return facts;
}

Excerpt excerpt_of(std::string_view program, const Trace& trace, int most_columns, int most_rows,
                   std::optional<Position> cell) {
  const Grid grid(program);
  const Position focus = cell.value_or(focus_of(trace));
  const int width = std::min(grid.width(), most_columns);
  const int height = std::min(grid.height(), most_rows);
  const Position origin{std::clamp(focus.x - width / 2, 0, grid.width() - width),
                        std::clamp(focus.y - height / 2, 0, grid.height() - height)};

  Excerpt excerpt{.origin = origin, .width = width};
  for (int y = origin.y; y < origin.y + height; ++y) {
    std::u32string& row = excerpt.rows.emplace_back();
    for (int x = origin.x; x < origin.x + width && x < std::ssize(grid.row(y)); ++x) {
      row += visible_cell(grid.at({x, y}));
    }
  }
  if (width < grid.width() || height < grid.height()) {
    excerpt.caption =
        fmt::format("lines {} to {} of {}, columns {} to {} of {}", origin.y + 1, origin.y + height,
                    grid.height(), origin.x + 1, origin.x + width, grid.width());
  }
  return excerpt;
}

std::string when(const Parting& parting) {
  if (parting.step == 0) {
    return "before the first step";
  }
  return fmt::format("after step {}{}", parting.step,
                     parting.gait == Gait::fresh ? ", when run without a stop" : "");
}

}  // namespace esodiff::cli::report
