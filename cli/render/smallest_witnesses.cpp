#include "cli/render/smallest_witnesses.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/render/terminal.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "harness/exhaust/smallest.hpp"
#include "harness/store/case_file.hpp"

namespace esodiff::cli {
namespace {

std::string conclusion_of(const WitnessSearch& search, std::uint64_t own_cells) {
  if (search.smaller) {
    return fmt::format("the smallest has {}: {} on input {}", search.cells,
                       quoted_bytes(search.smaller->program), quoted_bytes(search.smaller->input));
  }
  return search.cells == own_cells ? "none is smaller"
                                   : fmt::format("none has fewer than {}", search.cells);
}

}  // namespace

int show_smallest_witnesses(const Language& language, std::uint64_t most_cases, bool as_json) {
  std::string lines;
  Json list = Json::array();
  std::uint64_t cases = 0;
  for (const CatalogueEntry& entry : load_catalogue(language)) {
    for (const Witness& witness : entry.witnesses) {
      const std::string name = language.describe(witness.choice);
      const std::uint64_t own_cells = Grid(witness.test_case.program).padded_area();
      const auto search = seek_smaller_witness(witness.test_case, witness.choice, most_cases);
      say(fmt::format("{}: the witness has {}; {}\n", name, counted(own_cells, "cell"),
                      search ? conclusion_of(*search, own_cells)
                             : "it is not ASCII, or is about source text, so no search"));
      if (!search) {
        continue;
      }
      cases += search->cases;
      lines += fmt::format("{} {} {}\n", name, search->cells, search->scope);
      list.push_back({{"reading", name},
                      {"cells", own_cells},
                      {"least_cells", search->cells},
                      {"scope", search->scope},
                      {"smaller", search->smaller ? to_json(CaseFile{*search->smaller}) : Json()}});
    }
  }
  if (cases == 0) {
    throw Error("no case was searched: the corpus has no witness in ASCII, or --cases is 0");
  }
  print(as_json ? to_text({{"cases", cases}, {"findings", Json::array()}, {"witnesses", list}})
                : lines);
  return exit_status::nothing_wrong;
}

}  // namespace esodiff::cli
