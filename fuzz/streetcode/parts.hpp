// The parts of Streetcode's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::streetcode {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
// A case for Audience::rules.
void plan_town(Random& random, Case& test_case);
// Leads such a case into a gap, most often one alone. It may then never end.
void flaw_town(Random& random, Case& test_case);
void mutate_streets(Random& random, Case& test_case);
void cross_streets(Random& random, const Case& donor, Case& test_case);
[[nodiscard]] std::vector<Pass> street_passes();
[[nodiscard]] std::set<std::string> features_of(const Case& test_case);
[[nodiscard]] std::optional<std::string> write_probe(const Script& script,
                                                     const Readings& readings);

}  // namespace esodiff::streetcode
