// The parts of CCWPL's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::ccwpl {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
void mutate_listing(Random& random, Case& test_case);
void cross_listings(Random& random, const Case& donor, Case& test_case);
[[nodiscard]] std::vector<Pass> listing_passes();
[[nodiscard]] std::set<std::string> features_of(const Case& test_case);
[[nodiscard]] std::optional<std::string> write_probe(const Script& script,
                                                     const Readings& readings);

}  // namespace esodiff::ccwpl
