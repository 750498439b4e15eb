// The parts of this language's Toolkit.
#pragma once

#include "fuzz/toolkit.hpp"

namespace esodiff::brainfuck {

[[nodiscard]] std::unique_ptr<Generator> make_generator();
void mutate_program(Random& random, Case& test_case);
void cross_programs(Random& random, const Case& donor, Case& test_case);
[[nodiscard]] std::vector<Pass> passes();
[[nodiscard]] std::set<std::string> features(const Case& test_case);
[[nodiscard]] std::optional<std::string> write_probe(const Script& script,
                                                     const Readings& readings);

}  // namespace esodiff::brainfuck
