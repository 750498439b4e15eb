#include "fuzz/streetcode/route.hpp"

#include <algorithm>

#include "interpreters/core/runner.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {

bool is_drivable(const Canvas& program) {
  return program.rows.size() * program.width() <= limits::padded_area.most &&
         run_reference(Case(language(), program.text(), "", 0)).status != Status::invalid;
}

std::vector<Driver> route_of(const Case& test_case, std::uint64_t most_steps) {
  Runner reference(make_reference);
  reference.load(test_case);
  std::vector<Driver> route;
  while (route.size() < std::min(test_case.max_steps, most_steps)) {
    const Outcome& outcome = reference.run_to(route.size());
    if (outcome.status != Status::limit) {
      break;
    }
    const Pc& car = outcome.state.pcs.front();
    route.push_back({{car.x, car.y}, car.heading, car.mode != 0});
  }
  return route;
}

}  // namespace esodiff::streetcode
