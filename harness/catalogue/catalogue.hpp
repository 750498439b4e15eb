// A language's open questions, each with its evidence. The catalogue is data in the corpus:
//
//   LANG/witnesses/ID=VALUE.json  a case on which that value visibly differs from all the others
//   LANG/witnesses/smallest.txt   lines of `ID=VALUE CELLS SCOPE`: exhaustion within SCOPE found no
//                                 witness of fewer than CELLS cells
//
// Results are never read from those files: loading runs each witness again on the reference.
#pragma once

#include <string>
#include <vector>

#include "harness/catalogue/result.hpp"
#include "interpreters/core/runner.hpp"
#include "oracles/files.hpp"

namespace esodiff {

struct Witness {
  Choice choice;
  Case test_case;                      // Its readings hold `choice`, and any other that it needs.
  std::vector<VisibleResult> results;  // Under each value of the question.
  std::string smallest_within;         // The SCOPE in which none is smaller; empty if not shown.

  // "ID=VALUE" for the other readings that it needs.
  [[nodiscard]] std::vector<std::string> needs() const;
};

// The value that an original's profile gives a question.
struct OriginalSide {
  std::string_view original;
  std::string_view value;
};

struct CatalogueEntry {
  const Question* question = nullptr;
  std::vector<Witness> witnesses;  // In the order of the values; none for the standard one.
  std::vector<OriginalSide> sides;
};

// One entry a question, in the language's order. What the corpus lacks stays empty; a damaged
// file, or a witness that no longer shows its difference, is an Error.
[[nodiscard]] std::vector<CatalogueEntry> load_catalogue(const Language& language,
                                                         const fs::path& corpus = data_folder() /
                                                                                  "corpus");

// Every value of every question, in order.
[[nodiscard]] std::vector<Choice> all_choices(const Language& language);

[[nodiscard]] fs::path witness_path(const fs::path& corpus, const Language& language,
                                    Choice choice);

// The reference's result on `test_case` under each value of one question.
[[nodiscard]] std::vector<VisibleResult> results_by_value(Case test_case, std::size_t question);
// The same for many cases in a row. `test_case` is as it was afterwards.
[[nodiscard]] std::vector<VisibleResult> results_by_value(Runner& reference, Case& test_case,
                                                          std::size_t question);

// What makes a witness: the result under `value` visibly differs from each of the others.
[[nodiscard]] bool singles_out(const std::vector<VisibleResult>& results, std::size_t value);
// Whether `test_case` is in this language, has `choice` among its readings, and singles it out.
[[nodiscard]] bool is_witness(const Case& test_case, const Language& language, Choice choice);

}  // namespace esodiff
