// Conventions to and from JSON, with the keys that they have in a manifest.
#pragma once

#include "harness/store/json.hpp"
#include "oracles/conventions.hpp"

namespace esodiff {

[[nodiscard]] Json to_json(const Conventions& conventions);
[[nodiscard]] Conventions read_conventions(const Fields& fields);

}  // namespace esodiff
