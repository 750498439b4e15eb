// Catches an interpreter that is not set up, before it gives a thousand findings or a false pass.
// Both functions throw an Error with what it said.
#pragma once

#include "oracles/oracle.hpp"

namespace esodiff {

void refuse_if_it_always_fails(const OracleSource& source, const Readings& readings);

// For an oracle that is not held to the reference, and so would agree by doing nothing.
void refuse_if_it_never_varies(const OracleSource& source, const Readings& readings);

}  // namespace esodiff
