// Dropping a line or a cell mostly breaks a street or changes the route. These passes follow the
// route instead, and cut away what it does not need.
#include <algorithm>

#include "fuzz/reduce/reduction.hpp"
#include "fuzz/streetcode/drawing.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/route.hpp"
#include "interpreters/streetcode/town_survey.hpp"

namespace esodiff::streetcode {
namespace {

constexpr std::uint64_t most_unrolled_steps = 4000;
// Passes that try something for each line, cell or step wait until the program is this small.
constexpr std::uint64_t largest_searched_area = 1200;
// Round the route: enough to keep a road that the car declines clear of `close-turns`.
constexpr int widest_margin = TownSurvey::turn_to_dead_end;

std::uint64_t area_of(const Reduction& reduction) {
  return reduction.canvas().rows.size() * reduction.canvas().width();
}

bool attempt_bare_or_redrawn(Reduction& reduction, const Canvas& program) {
  return reduction.attempt(program) || reduction.attempt(redrawn(program));
}

// One street, with the commands on the way out and then on the way back.
Canvas street_of(std::u32string_view commands, int length) {
  Canvas street;
  street.rows = {std::u32string(length, U' '), U"C"};
  for (int step = 1; step <= std::ssize(commands); ++step) {
    street.set(step < length ? Position{step, 1} : Position{2 * length - 1 - step, 0},
               commands[step - 1]);
  }
  return street;
}

bool attempt_street(Reduction& reduction, std::u32string_view commands) {
  if (commands.size() >= area_of(reduction)) {
    return false;
  }
  const int cells = std::ssize(commands) + 1;
  return attempt_bare_or_redrawn(reduction, street_of(commands, std::max(2, (cells + 1) / 2))) ||
         attempt_bare_or_redrawn(reduction, street_of(commands, std::max(2, cells)));
}

// For a difference that owes nothing to the streets.
void straighten_route(Reduction& reduction) {
  std::u32string commands;
  for (const Driver& driver : route_of(reduction.best(), most_unrolled_steps)) {
    commands += reduction.canvas().at(driver.at);
  }
  std::erase_if(commands,
                [](char32_t cell) { return cell == U' ' || cell == U'C' || cell == U'U'; });
  attempt_street(reduction, commands);
  for (std::size_t count = commands.size() / 2; count > 0; count /= 2) {
    for (std::size_t at = 0; at + count <= commands.size() && !reduction.is_spent();) {
      const std::u32string shorter = commands.substr(0, at) + commands.substr(at + count);
      if (attempt_street(reduction, shorter)) {
        commands = shorter;
      } else {
        // Dropping further into a run of one command gives the same list.
        const std::size_t run_end =
            std::min(commands.find_first_not_of(commands[at], at), commands.size());
        at = std::max(at + count, run_end - std::min(run_end, count - 1));
      }
    }
  }
}

// The part of the program within `margin` cells of the route, without commands off the route.
Canvas around_route(const Canvas& whole, std::span<const Driver> route, int margin,
                    bool keeps_other_commands) {
  Canvas part = whole;
  if (!keeps_other_commands) {
    part.translate(U";O^~=_IU<>", U"          ");
  }
  Position least{whole.width(), whole.height()};
  Position most;
  for (const Driver& driver : route) {
    part.set(driver.at, whole.at(driver.at));
    for (const Position cell : {driver.at, driver.beside(0, -1)}) {
      least = {std::min(least.x, cell.x), std::min(least.y, cell.y)};
      most = {std::max(most.x, cell.x), std::max(most.y, cell.y)};
    }
  }
  part.erase_rows(most.y + margin + 1, whole.height());
  part.erase_columns(most.x + margin + 1, whole.width());
  part.erase_rows(0, std::max(least.y - margin, 0));
  part.erase_columns(0, std::max(least.x - margin, 0));
  return part;
}

// An edit that is no smaller by itself may leave streets unused.
bool attempt_cropped(Reduction& reduction, const Canvas& edited) {
  Case test_case = reduction.best();
  test_case.program = edited.text();
  // By then the car has mostly been everywhere that it will go.
  const std::vector<Driver> route =
      route_of(test_case, std::min(4 * area_of(reduction), most_unrolled_steps));
  for (int margin = 0; margin <= widest_margin && !route.empty(); ++margin) {
    if (attempt_bare_or_redrawn(reduction, around_route(edited, route, margin, false)) ||
        attempt_bare_or_redrawn(reduction, around_route(edited, route, margin, true))) {
      return true;
    }
  }
  return false;
}

bool attempt_written(Reduction& reduction, Canvas canvas, std::span<const Driver> route,
                     std::u32string_view cells) {
  if (cells.size() > route.size()) {
    return false;
  }
  for (std::size_t step = 0; step < cells.size(); ++step) {
    canvas.set(route[step].at, cells[step]);
  }
  return attempt_cropped(reduction, canvas);
}

std::vector<Driver> start_of_route(const Reduction& reduction) {
  constexpr std::uint64_t most_steps = 80;
  return route_of(reduction.best(), area_of(reduction) > largest_searched_area ? 0 : most_steps);
}

void end_earlier(Reduction& reduction) {
  attempt_cropped(reduction, reduction.canvas());
  const std::vector<Driver> route = start_of_route(reduction);
  for (std::size_t step = 1; step + 1 < route.size() && !reduction.is_spent(); ++step) {
    for (const std::u32string_view ending : {U";", U"O;"}) {
      if (attempt_written(reduction, reduction.canvas(), std::span(route).subspan(step), ending)) {
        return;
      }
    }
  }
}

// A junction needs no more of the steps before it than the sign of a cell.
void start_later(Reduction& reduction) {
  const std::vector<Driver> route = start_of_route(reduction);
  Canvas carless = reduction.canvas();
  carless.translate(U"C", U" ");
  for (std::size_t step = route.size(); step-- > 1 && !reduction.is_spent();) {
    for (const std::u32string_view opening : {U"C", U"C^", U"C~"}) {
      if (attempt_written(reduction, carless, std::span(route).subspan(step), opening)) {
        return;
      }
    }
  }
}

Canvas transposed(const Canvas& canvas) { return canvas.rotated_clockwise().mirrored(); }

// Shortens the streets that cross two rows, and keeps the commands of both where there is room.
Canvas with_rows_merged(Canvas canvas, int kept, int dropped) {
  for (int x = 0; x < std::ssize(canvas.rows[dropped]); ++x) {
    const char32_t cell = canvas.rows[dropped][x];
    if (cell == U'C' || (!is_wall_cell(cell) && canvas.at({x, kept}) == U' ')) {
      canvas.set({x, kept}, cell);
    }
  }
  canvas.erase_rows(dropped);
  return canvas;
}

void shorten_streets(Reduction& reduction) {
  if (area_of(reduction) > largest_searched_area) {
    return;
  }
  for (const bool by_columns : {false, true}) {
    const auto turn = [&](const Canvas& canvas) {
      return by_columns ? transposed(canvas) : canvas;
    };
    Canvas lines = turn(reduction.canvas());
    for (int y = 0; y + 1 < lines.height() && !reduction.is_spent();) {
      if (attempt_bare_or_redrawn(reduction, turn(with_rows_merged(lines, y, y + 1))) ||
          attempt_bare_or_redrawn(reduction, turn(with_rows_merged(lines, y + 1, y)))) {
        lines = turn(reduction.canvas());
      } else {
        ++y;
      }
    }
  }
}

// Walls off two cells side by side, and drops the streets behind them.
void close_streets(Reduction& reduction) {
  for (int y = 0; y < reduction.canvas().height(); ++y) {
    for (int x = 0; x < reduction.canvas().width(); ++x) {
      for (const Position other : {Position{x + 1, y}, Position{x, y + 1}}) {
        if (reduction.is_spent() || area_of(reduction) > largest_searched_area) {
          return;
        }
        Canvas closed = reduction.canvas();
        if (!is_wall_cell(closed.at({x, y})) && !is_wall_cell(closed.at(other))) {
          closed.set({x, y}, U'+');
          closed.set(other, U'+');
          reduction.attempt(redrawn(closed));
        }
      }
    }
  }
}

}  // namespace

std::vector<Pass> street_passes() {
  return {straighten_route, end_earlier, start_later, shorten_streets, close_streets};
}

}  // namespace esodiff::streetcode
