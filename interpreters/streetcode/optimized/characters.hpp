// UTF-8 beyond ASCII, in and out.
#pragma once

#include <cstdint>
#include <optional>

#include "interpreters/core/streams.hpp"

namespace esodiff::streetcode::optimized {

// Takes the rest of the sequence that opens with `lead`, a byte from 0x80 up. Stops after the first
// byte that cannot be part of it.
[[nodiscard]] std::optional<std::int64_t> take_sequence(int lead, Input& input);

// Writes a `value` that is not ASCII; false if it is no Unicode scalar.
[[nodiscard]] bool put_sequence(std::int64_t value, Output& output);

}  // namespace esodiff::streetcode::optimized
