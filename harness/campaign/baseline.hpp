// A folder of accepted findings, so that CI fails only on new ones.
#pragma once

#include "harness/subject/pairing.hpp"

namespace esodiff {

class Baseline {
 public:
  // Files that do not load are left out, and named in `problems`.
  Baseline(const fs::path& folder, std::vector<std::string>& problems);

  // Tries each accepted finding again on those of the oracles that it is about. One that no longer
  // shows is gone: it is returned, and excuses nothing from then on.
  [[nodiscard]] std::vector<std::pair<fs::path, Finding>> review(
      const std::vector<const Pairing*>& pairings);

  [[nodiscard]] bool accepts(const Finding& finding) const;

 private:
  std::vector<std::pair<fs::path, Finding>> accepted_;
};

}  // namespace esodiff
