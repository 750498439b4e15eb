#include "interpreters/clockwise/optimized/track.hpp"

namespace esodiff::clockwise::optimized {

Place Track::after_special_move(Place place) const {
  if (place.stage == Stage::home) {
    place.stage = Stage::halted;
    return place;
  }
  Position next = neighbour(place.cell, place.heading);
  if (!contains(next)) {
    if (!readings_.is(Edge::wrap)) {
      place.stage = readings_.is(Edge::halt) ? Stage::halted : Stage::left_grid;
      return place;
    }
    next = wrapped(place.cell, place.heading);
  }
  place.cell = next;
  if (next == Position{}) {
    place.stage = readings_.is(HomeCell::executed) ? Stage::home : Stage::halted;
  }
  return place;
}

Position Track::wrapped(Position cell, Heading heading) const {
  if (heading == Heading::east) {
    return {0, cell.y};
  }
  if (heading == Heading::west) {
    return {row_length(cell.y) - 1, cell.y};
  }
  // At worst the search comes back to `cell` itself.
  const int stride = heading == Heading::south ? 1 : grid_->height() - 1;
  do {
    cell.y = (cell.y + stride) % grid_->height();
  } while (!contains(cell));
  return cell;
}

}  // namespace esodiff::clockwise::optimized
