#include "fuzz/space.hpp"

#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {

// An unknown character is left out where it is a second space.
Space space(const Readings& readings) {
  return {.on_sight = readings.is(UnknownChar::error) ? " R;+-S?!.#" : " R;+-S?!.",
          .inputs = {"", "5", "J"},
          .budget = 200};
}

}  // namespace esodiff::clockwise
