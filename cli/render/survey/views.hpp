// What `esodiff survey` prints and saves, and what `ambiguities --survey` adds.
#pragma once

#include "harness/survey/forecast.hpp"
#include "harness/survey/matrix.hpp"

namespace esodiff::cli {

inline constexpr std::string_view agreement_is_no_proof =
    "Agreement is evidence, not proof: the description may be open, our reference may be wrong, or "
    "these interpreters may share a mistake.";

// "3 interpreters: 4 splits, 1 dispute, 0 bugs".
[[nodiscard]] std::string survey_headline(const Survey& survey, const Matrix& matrix);
// "The majority is `x` (2 of 3)."
[[nodiscard]] std::string majority_sentence(const QuestionRow& row);
[[nodiscard]] std::string dispute_title(const Dispute& dispute);

// `folder` is where the survey's files go.
[[nodiscard]] std::string survey_text(const Survey& survey, const Matrix& matrix,
                                      const fs::path& folder);
[[nodiscard]] Json survey_json(const Survey& survey, const Matrix& matrix, const fs::path& folder);
[[nodiscard]] std::string survey_markdown(const Survey& survey, const Matrix& matrix);
[[nodiscard]] std::string survey_mediawiki(const Survey& survey, const Matrix& matrix);
[[nodiscard]] std::string survey_page(const Survey& survey, const Matrix& matrix);

[[nodiscard]] std::string forecasts_text(const std::vector<Forecast>& forecasts);
[[nodiscard]] Json forecasts_json(const std::vector<Forecast>& forecasts);

}  // namespace esodiff::cli
