#include "fuzz/reduce/executed.hpp"

#include <algorithm>

#include "interpreters/core/runner.hpp"

namespace esodiff {

std::vector<Position> executed_cells(const Case& test_case, std::uint64_t most_steps) {
  struct Recorder final : Observer {
    void on_cell(Position cell) override { cells.push_back(cell); }
    std::vector<Position> cells;
  } recorder;
  Runner reference(test_case.language->make_reference);
  reference.load(test_case, &recorder);
  reference.run_to(std::min(test_case.max_steps, most_steps));
  return std::move(recorder.cells);
}

}  // namespace esodiff
