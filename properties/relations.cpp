// Every Relation of every language, as a Property.
#include <fmt/format.h>

#include <map>

#include "fuzz/relation.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "properties/sabotage.hpp"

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
    const std::optional<Case> twin = relation.twin(trial.test_case, trial.number(0) + offset);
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

void drop_blank_columns(Canvas& canvas) {
  for (int x = canvas.width() - 1; x > 0; --x) {
    bool is_blank = true;
    for (int y = 0; y < canvas.height(); ++y) {
      is_blank = is_blank && canvas.at({x, y}) == U' ';
    }
    canvas.erase_columns(x, is_blank ? 1 : 0);
  }
}

void stop_at_blank_row(Canvas& canvas) {
  for (int y = 0; y < canvas.height(); ++y) {
    if (canvas.rows[y].find_first_not_of(U' ') == std::u32string::npos) {
      canvas.rows.resize(y);
    }
  }
}

void pad_instead_of_cutting(Canvas& canvas) { canvas.pad(U'+'); }

struct Demands {
  Sabotage sabotage;
  int least_telling = 30;
  int cost = 1;
};

std::map<std::string, Demands> demands_by_relation() {
  const Language& turn = find_language("turn");
  return {
      {"turn rotation", {insists_on(turn, "cell-order=listed")}},
      {"turn mirror", {insists_on(turn, "silent-on-cell=counts-as-zero")}},
      {"turn wall-character", {misreads(U"o", U"O")}},
      {"turn pc-order", {insists_on(turn, "cell-order=listed")}},
      {"clockwise unvisited-cells", {misloads(drop_blank_columns)}},
      {"clockwise repeated-input", {pads_input(), 5}},
      {"clockwise blank-line", {misloads(stop_at_blank_row)}},
      {"plusorminus2 rectangle", {misloads(pad_instead_of_cutting)}},
      {"plusorminus2 cut-off", {misloads(pad_instead_of_cutting)}},
      {"plusorminus2 256-plus",
       {misreads(std::u32string(256, U'+'), std::u32string(255, U'+') + U'>'), 30, 4}},
      {"ccwpl ten-zeros", {misreads(std::u32string(10, U'0'), std::u32string(9, U'0'))}},
      {"streetcode rotation", {misreads(U"|", U" ")}},
      {"streetcode blank-stretch", {misreads(U"  ", U" ^")}},
  };
}

}  // namespace

void add_relations(std::vector<Property>& all) {
  std::map<std::string, Demands> table = demands_by_relation();
  for (const Language* language : all_languages()) {
    for (const Relation& relation : relations_of(*language)) {
      const Demands& demands = table[fmt::format("{} {}", language->name, relation.name)];
      all.push_back({.language = language,
                     .name = std::string(relation.name),
                     .statement = relation.statement,
                     .check = std::bind_front(check_relation, relation),
                     .sabotage = demands.sabotage,
                     .least_telling = demands.least_telling,
                     .cost = demands.cost});
    }
  }
}

}  // namespace esodiff::properties
