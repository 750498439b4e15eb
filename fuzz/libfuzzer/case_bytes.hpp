// A Case as the bytes that libFuzzer keeps: a byte for each of 16 readings, four for each of 12
// settings, four for the budget, two for the input's length, the input, and the program. Any bytes
// are some Case, and zeros are the standard readings and the usual settings.
#pragma once

#include "interpreters/core/case.hpp"

namespace esodiff {

// The budget and the input are cut to what the format holds. A value that only the reference models
// becomes the standard one.
[[nodiscard]] std::string case_to_bytes(const Case& test_case);

// Fills `test_case`, whose language is set. Quirks are left out.
void case_from_bytes(std::string_view bytes, Case& test_case);

}  // namespace esodiff
