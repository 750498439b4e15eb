// What a saved survey says of one program: on which interpreters it behaves as under the standard.
// It runs only the reference, under each interpreter's readings.
#pragma once

#include "harness/catalogue/program_study.hpp"
#include "harness/survey/survey.hpp"

namespace esodiff {

// The worse comes later.
enum class Outlook : std::uint8_t { same, unsure, differs };

[[nodiscard]] std::string_view name_of(Outlook outlook);

struct Forecast {
  std::string name;
  Outlook outlook = Outlook::same;
  std::vector<std::string> reasons;
};

// Of a survey's files in its --out folder. `extension` is such as ".json".
[[nodiscard]] fs::path survey_path(const fs::path& folder, const Language& language,
                                   std::string_view extension);

// The width and height of the largest programs that a subject was seen to run right.
[[nodiscard]] std::array<int, 2> largest_passed(const Pairing& pairing);

// For each subject of the survey in `folder`, over the inputs of the study.
[[nodiscard]] std::vector<Forecast> forecast(const ProgramStudy& study, const fs::path& folder);

}  // namespace esodiff
