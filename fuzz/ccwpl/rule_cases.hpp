// The commands of a case for Audience::rules.
#pragma once

#include "fuzz/ccwpl/assembler.hpp"

namespace esodiff::ccwpl {

// Writes a whole program, to its command 10, with an Assembler that has begun for that audience.
void write_rule_case(Random& random, Assembler& assembler);

}  // namespace esodiff::ccwpl
