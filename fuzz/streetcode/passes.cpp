// Dropping a line or a cell mostly breaks a street or changes the route. These passes follow the
// route instead, and cut away what it does not need.
#include <algorithm>

#include "fuzz/reduce/reduction.hpp"
#include "fuzz/streetcode/drawing.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "fuzz/streetcode/route.hpp"

namespace esodiff::streetcode {
namespace {

constexpr std::uint64_t most_unrolled_steps = 4000;
// Passes that try several things for each step look no further.
constexpr std::uint64_t most_followed_steps = 80;
constexpr std::uint64_t largest_closed_area = 250;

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
        at += count;
      }
    }
  }
}

// The part of the program within `margin` cells of the route, without commands off the route.
Canvas around_route(const Case& subject, int margin, bool keeps_other_commands) {
  const Canvas whole(subject.program);
  Canvas part = whole;
  if (!keeps_other_commands) {
    part.translate(U";O^~=_IU<>", U"          ");
  }
  Position least{whole.width(), whole.height()};
  Position most;
  for (const Driver& driver : route_of(subject, most_unrolled_steps)) {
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
  if (!is_drivable(edited)) {
    return false;
  }
  Case subject = reduction.best();
  subject.program = edited.text();
  for (int margin = 0; margin <= 2; ++margin) {
    if (attempt_bare_or_redrawn(reduction, around_route(subject, margin, false)) ||
        attempt_bare_or_redrawn(reduction, around_route(subject, margin, true))) {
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

void end_earlier(Reduction& reduction) {
  attempt_cropped(reduction, reduction.canvas());
  const std::vector<Driver> route = route_of(reduction.best(), most_followed_steps);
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
  const std::vector<Driver> route = route_of(reduction.best(), most_followed_steps);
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
        if (reduction.is_spent() || size_of(reduction.best()).front() > largest_closed_area) {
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
