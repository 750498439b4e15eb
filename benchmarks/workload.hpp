// A long-running program on which a language's two engines are timed. Each language defines
// `std::vector<Workload> workloads()` in its namespace, in benchmarks/NAME.cpp.
//
// The benchmark sets `skip-cycles` to 0 and checks that both engines give the same Outcome. A
// workload should keep the reference busy for 0.05 to 0.5 seconds. Its name is lower-case words
// joined by hyphens.
#pragma once

#include <string>
#include <vector>

#include "interpreters/core/case.hpp"

namespace esodiff {

struct Workload {
  std::string name;
  Case test_case;
  bool depends_on_input;
};

}  // namespace esodiff
