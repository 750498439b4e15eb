#include "fuzz/clockwise/orbit.hpp"

#include <algorithm>

namespace esodiff::clockwise {

void stamp_orbit(Random& random, Position far, int rungs, Sketch& sketch) {
  sketch.reset(far.x + 1, far.y + 1);
  for (; rungs > 0; --rungs) {
    const int x = random.between(2, far.x);
    sketch[{x, 0}] = sketch[{x, far.y}] = random.pick("?!");
  }
  sketch[{0, 0}] = ' ';
  sketch[{1, 0}] = '?';
  sketch[{far.x, 0}] = sketch[far] = sketch[{1, far.y}] = 'R';
}

void stamp_tide(Random& random, Sketch& sketch, std::string& input) {
  const std::string_view body = random.pick_from(std::array{".+.-", ".-.+", "+.-.", "-.+."});
  stamp_orbit(random, {random.between(6, 7), 1}, 0, sketch);
  std::ranges::copy(body, sketch.row(0).begin() + 2);
  for (char& cell : sketch.row(1).subspan(2, body.size())) {
    cell = random.pick("          ;!");
  }
  input.clear();
  for (int runs = random.between(2, 4), byte = 0xFF * random.below(2); runs > 0; --runs) {
    input.append(random.between(1, 6), static_cast<char>(byte ^= 0xFF));
  }
}

void stamp_torus(Random& random, bool may_read, Sketch& sketch) {
  const int width = random.between(2, 8);
  sketch.reset(width, random.between(2, 6));
  Mix mix;
  mix.reset(random, may_read ? "R!??+++---S; .." : "R!??+++---S; ");
  for (char& cell : sketch.cells()) {
    cell = mix.draw(random);
  }
  // The first row leads home, so the PC must leave it.
  sketch[{random.between(1, width - 1), 0}] = 'R';
}

}  // namespace esodiff::clockwise
