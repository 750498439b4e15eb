#include "fuzz/clockwise/spiral.hpp"

#include <algorithm>

#include "fuzz/sketch.hpp"

namespace esodiff::clockwise {

Spiral::Spiral(int width, int height, int laps)
    : stops_{{{0, 0}, false}}, stride_(width + 1), text_(stride_ * height - 1, ' ') {
  for (std::size_t end = width; end < text_.size(); end += stride_) {
    text_[end] = '\n';
  }
  const int way_out = height - laps;
  Position at;
  const auto go = [&](Heading heading, Position end) {
    while (at != end) {
      at = moved(at, heading);
      const bool is_crossing = at.y == way_out && at.x > 0 && at.x < laps;
      if (!is_crossing) {
        stops_.push_back({at, at == end});
      }
    }
  };
  for (int lap = 0; lap < laps; ++lap) {
    const Position far{width - 1 - lap, height - 1 - lap};
    const int next = (lap + 1) % laps;
    go(Heading::east, {far.x, lap});
    go(Heading::south, far);
    go(Heading::west, {next, far.y});
    go(Heading::north, {next, next});
  }
  stops_.pop_back();  // The top-left cell again.
}

std::size_t Spiral::straight_stops() const {
  return std::ranges::count(stops_, false, &Stop::is_corner);
}

}  // namespace esodiff::clockwise
