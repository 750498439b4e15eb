#include "harness/diagnosis/layout_fault.hpp"

#include <algorithm>

#include "fuzz/canvas.hpp"
#include "fuzz/toolkit.hpp"

namespace esodiff {
namespace {

std::vector<Application> steps_of(const Case& test_case) {
  std::vector<Application> used = RuleUse(*test_case.language).run(test_case);
  std::erase_if(used, [](const Application& one) { return one.step == 0; });
  return used;
}

bool is_same_step(const Application& one, const Application& other) {
  return one.rule == other.rule && one.cell == other.cell && one.holds == other.holds &&
         one.situation.detail == other.situation.detail;
}

}  // namespace

bool hangs_on_layout(Judge& judge, const Case& failing, Experiments& experiments) {
  const std::vector<Application> steps = steps_of(failing);
  Canvas padded(failing.program);
  padded.pad();
  const auto filled_with = [&](char32_t filler) {
    Canvas canvas = padded;
    canvas.translate(U" ", {&filler, 1});
    for (const Application& step : steps) {
      if (canvas.has(step.cell)) {
        canvas.set(step.cell, padded.at(step.cell));
      }
    }
    Case variant = failing;
    variant.program = canvas.text();
    return variant;
  };
  const auto runs_alike = [&](const Case& variant) {
    return variant.program != failing.program && experiments.is_fit(variant) &&
           std::ranges::equal(steps_of(variant), steps, is_same_step);
  };
  const auto passes = [&](const Case& variant) {
    const std::optional<Trial> trial = experiments.run(judge, variant);
    return trial && !trial->wrong;
  };
  if (runs_alike(filled_with(U' ')) && passes(filled_with(U' '))) {
    return true;
  }
  const auto& alphabet = toolkit_of(*failing.language).alphabet;
  const auto filler = std::ranges::find_if(
      alphabet, [&](char32_t cell) { return cell != U' ' && runs_alike(filled_with(cell)); });
  return filler != alphabet.end() && passes(filled_with(*filler));
}

}  // namespace esodiff
