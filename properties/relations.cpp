// Every Relation of every language, as a Property.
#include <fmt/format.h>

#include "fuzz/relation.hpp"
#include "interpreters/core/text.hpp"
#include "properties/property.hpp"

namespace esodiff::properties {
namespace {

// Three variants in a row are the three other rotations.
constexpr unsigned twins_in_a_trial = 3;

// Empty when the relation holds.
std::string_view violation(const Relation& relation, const Outcome& own, const Outcome& twin) {
  const std::string output = relation.map_output ? relation.map_output(own.output) : own.output;
  if (own.status == Status::limit && !relation.keeps_steps) {
    // The twin's budget takes it at least as far.
    return twin.output.starts_with(output) ? "" : "output";
  }
  const std::string& bits = own.state.leftover_bits;
  if (twin.status != own.status || twin.fault.cause != own.fault.cause) {
    return "ending";
  }
  if (twin.output != output) {
    return "output";
  }
  if (twin.state.leftover_bits != (relation.map_bits ? relation.map_bits(bits) : bits)) {
    return "leftover bits";
  }
  return relation.keeps_steps && twin.steps != own.steps ? "step count" : "";
}

Verdict check_relation(const Relation& relation, const Trial& trial, Bench& bench) {
  const Outcome* own = nullptr;
  bool meets_change = false;
  for (unsigned offset = 0; offset < twins_in_a_trial; ++offset) {
    const std::optional<Case> twin =
        twin_under(relation, trial.test_case, trial.number(0) + offset);
    if (!twin) {
      continue;
    }
    own = own != nullptr ? own : &bench.first.run(trial.test_case);
    const Outcome& other = bench.second.run(*twin);
    if (const std::string_view what = violation(relation, *own, other); !what.empty()) {
      return Verdict::fails(fmt::format("this twin, with input '{}', differs in its {}:\n{}",
                                        printable(twin->input), what, twin->program));
    }
    if (!relation.keeps_steps) {
      meets_change |= own->status != Status::limit && other.steps != own->steps;
    } else {
      meets_change |=
          twin->program != trial.test_case.program || other.input_consumed > own->input_consumed;
    }
  }
  if (own == nullptr) {
    return {};
  }
  return Verdict::holds(meets_change && !(own->output + own->state.leftover_bits).empty());
}

}  // namespace

void add_language_properties(const Language& language, LanguageProperties properties,
                             std::vector<Property>& all) {
  for (const Relation& relation : relations_of(language)) {
    const Demands& demands = properties.relations[relation.name];
    all.push_back({.language = &language,
                   .name = std::string(relation.name),
                   .statement = relation.statement,
                   .check = std::bind_front(check_relation, relation),
                   .sabotage = demands.sabotage,
                   .least_telling = demands.least_telling,
                   .cost = demands.cost});
  }
  all.insert(all.end(), properties.own.begin(), properties.own.end());
}

}  // namespace esodiff::properties
