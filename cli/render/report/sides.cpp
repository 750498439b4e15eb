#include "cli/render/report/sides.hpp"

#include <fmt/format.h>

#include "interpreters/core/text.hpp"

namespace esodiff::cli::report {

Side engine_side(std::string_view engine, Case test_case) {
  if (engine != "reference" && engine != "optimized") {
    throw Error(
        fmt::format("unknown engine '{}' (known: optimized, reference)", printable(engine)));
  }
  const Language& language = *test_case.language;
  return {std::string(engine), std::move(test_case),
          engine == "reference" ? language.make_reference : language.make_optimized};
}

Lineup pair_up(Side left, Side right) {
  const auto add_readings = [](Side& side, const Side& other) {
    const Case& test_case = side.subject;
    for (const std::string& reading :
         test_case.language->describe(test_case.readings, other.subject.readings)) {
      side.name += ", " + reading;
    }
  };
  add_readings(left, right);
  add_readings(right, left);
  return {.sides = {std::move(left), std::move(right)}};
}

Lineup lineup_of(const Finding& finding) {
  const Side reference = engine_side("reference", finding.test_case);
  if (finding.against) {
    return {{reference},
            "Neither build can be traced, so the reference is shown for guidance.",
            finding.departure};
  }
  if (!finding.explained_by.empty()) {
    Side stand_in = reference;
    stand_in.subject.readings = finding.explaining_readings();
    Lineup lineup = pair_up(reference, std::move(stand_in));
    lineup.note = fmt::format(
        "The second side is not {} itself, but the reference under {}, which has the same outcome.",
        oracle_title(finding.oracle_name), fmt::join(finding.explained_by, " and "));
    lineup.departure = finding.departure;
    return lineup;
  }
  if (finding.oracle.name == "optimized" && is_mismatch(finding.kind)) {
    return pair_up(reference, engine_side("optimized", finding.test_case));
  }
  return {{reference},
          fmt::format("Only the reference is traced; of {} there is only the outcome.",
                      oracle_title(finding.oracle_name)),
          finding.departure};
}

std::string oracle_title(std::string_view name) {
  return name == "command" ? "the subject" : printable(name);
}

}  // namespace esodiff::cli::report
