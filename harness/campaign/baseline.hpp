// A folder of accepted findings, so that CI fails only on new ones.
#pragma once

#include "harness/subject/pairing.hpp"

namespace esodiff {

class Baseline {
 public:
  using Entries = std::vector<std::pair<fs::path, Finding>>;

  // Files that do not load are left out, and named in `problems`.
  Baseline(const fs::path& folder, std::vector<std::string>& problems);

  // Tries each accepted finding about this oracle again. One that no longer shows is gone, and
  // excuses nothing from then on. One without a departure is located, so that it excuses its bug
  // under that name too.
  void review(const Pairing& pairing);

  [[nodiscard]] bool accepts(const Finding& finding) const;
  [[nodiscard]] const Entries& gone() const { return gone_; }

 private:
  Entries accepted_;
  Entries gone_;
  std::vector<Finding> located_;
};

}  // namespace esodiff
