// What `esodiff ambiguities` prints: for a terminal, as JSON, and as pages of the manual.
#pragma once

#include "harness/catalogue/catalogue.hpp"
#include "harness/catalogue/examples.hpp"
#include "harness/catalogue/program_study.hpp"
#include "harness/store/json.hpp"

namespace esodiff::cli {

struct Catalogue {
  const Language* language = nullptr;
  std::vector<CatalogueEntry> entries;
};

[[nodiscard]] std::string catalogue_text(const std::vector<Catalogue>& catalogues);
[[nodiscard]] std::string catalogue_json(const std::vector<Catalogue>& catalogues);
[[nodiscard]] std::string catalogue_markdown(const std::vector<Catalogue>& catalogues);

[[nodiscard]] std::string examples_text(const std::vector<ExampleVerdict>& verdicts);
[[nodiscard]] std::string examples_json(const std::vector<ExampleVerdict>& verdicts);
[[nodiscard]] std::string examples_markdown(const std::vector<ExampleVerdict>& verdicts);

[[nodiscard]] std::string dependence_text(const ProgramStudy& study);
[[nodiscard]] std::string dependence_json(const ProgramStudy& study);

[[nodiscard]] Json visible_json(const VisibleResult& result);

// "fork", "gap" or "quirk".
[[nodiscard]] std::string_view kind_name(const Question& question);

// Who gives a question this value: "standard" and the originals, joined by commas.
[[nodiscard]] std::string takers_of(const CatalogueEntry& entry, std::size_t value);

// A witness with its results, each line indented. A program that has invisible characters, or
// white space at an end, is also given as a string.
[[nodiscard]] std::string witness_text(const Witness& witness, std::string_view indent);

}  // namespace esodiff::cli
