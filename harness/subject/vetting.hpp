// Catches an interpreter that is not set up, before it gives a thousand findings or a false pass.
#pragma once

#include "oracles/oracle.hpp"

namespace esodiff {

// Throws an Error with what it said, if it fails or writes one and the same text on every program.
void refuse_if_it_is_not_set_up(const OracleSource& source, const Readings& readings);

// The same for one that writes nothing as well. That matters where it is not held to the reference,
// and so would agree by doing nothing.
void refuse_if_it_never_varies(const OracleSource& source, const Readings& readings);

// For a message.
[[nodiscard]] std::string shown_name(const OracleSource& source);

}  // namespace esodiff
