#include "cli/render/report/recording.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/render/report/view.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {
namespace {

constexpr std::uint64_t most_searched_steps = 2'000'000;
constexpr std::size_t most_stops = 240;
constexpr int most_board_columns = 100;
constexpr int most_board_rows = 50;

Json frame_data(const Language& language, const Frame& frame) {
  Json data{{"pcs", Json::array()}};
  for (const Pc& pc : frame.shown.state.pcs) {
    data["pcs"].push_back({pc.x, pc.y, static_cast<int>(pc.heading), pc.mode});
  }
  for (const Fact& fact : facts_of(language, frame)) {
    data["facts"].push_back(fact.value);
  }
  if (const Fault& fault = frame.shown.fault; !fault.cause.empty()) {
    data["fault"] = {fault.at.x, fault.at.y};
  }
  return data;
}

Json stop_data(const Language& language, const Stop& stop) {
  Json data{{"step", stop.step}};
  data["frames"].push_back(frame_data(language, stop.frames.front()));
  if (stop.differs) {
    data["differs"] = true;
    data["frames"].push_back(frame_data(language, stop.frames.back()));
  }
  return data;
}

Json grid_data(const Excerpt& excerpt) {
  Json data{{"origin", {excerpt.origin.x, excerpt.origin.y}},
            {"width", excerpt.width},
            {"rows", Json::array()},
            {"caption", excerpt.caption}};
  for (const std::u32string& row : excerpt.rows) {
    data["rows"].push_back(encode_utf8(row));
  }
  return data;
}

std::vector<std::string> notes_on(const Trace& trace, const Lineup& lineup) {
  std::vector<std::string> notes;
  if (!lineup.note.empty()) {
    notes.push_back(lineup.note);
  }
  const Stop& first = trace.stops.front();
  const Stop& last = trace.stops.back();
  if (trace.parting) {
    notes.push_back(fmt::format("The sides first differ {}.", when(*trace.parting)));
  } else if (first.frames.size() > 1) {
    notes.push_back(fmt::format("In this build of esodiff the sides do not differ within {}.",
                                counted(lineup.sides.front().subject.max_steps, "step")));
  }
  if (first.step > 0 || last.frames.front().shown.status == Status::limit ||
      last.frames.back().shown.status == Status::limit) {
    notes.push_back(fmt::format("Steps {} to {} are recorded.", first.step, last.step));
  }
  return notes;
}

}  // namespace

Json recording_of(Lineup lineup) {
  std::vector<Side>& sides = lineup.sides;
  for (Side& side : sides) {
    side.subject.max_steps = std::min(side.subject.max_steps, most_searched_steps);
  }
  const Case& test_case = sides.front().subject;
  const std::optional<Departure>& departure = lineup.departure;
  const Trace trace = record_trace(sides, most_stops, departure ? departure->step : 0);
  Json data{
      {"grid", grid_data(excerpt_of(test_case.program, trace, most_board_columns, most_board_rows,
                                    departure ? std::optional(departure->cell) : std::nullopt))},
      {"notes", notes_on(trace, lineup)},
  };
  if (trace.parting) {
    data["parting"] = trace.parting->step;
  }
  if (departure) {
    data["departure"] = {{"step", departure->step},
                         {"cell", {departure->cell.x, departure->cell.y}}};
  }
  for (const Side& side : sides) {
    data["sides"].push_back(side.name);
  }
  for (const Fact& fact : facts_of(*test_case.language, {})) {
    data["labels"].push_back(fact.label);
  }
  for (const Stop& stop : trace.stops) {
    data["stops"].push_back(stop_data(*test_case.language, stop));
  }
  return data;
}

}  // namespace esodiff::cli::report
