#include "properties/shrink.hpp"

#include "fuzz/reduce/reduction.hpp"

namespace esodiff::properties {
namespace {

using Offer = std::function<void(Case)>;

void offer_smaller_programs(const Case& test_case, const Offer& offer) {
  constexpr int most_cells_to_blank = 400;
  const Canvas canvas(test_case.program);
  const auto offer_edit = [&](const auto& edit) {
    Canvas edited = canvas;
    edit(edited);
    Case candidate = test_case;
    candidate.program = edited.text();
    offer(std::move(candidate));
  };
  for (int count = canvas.height() / 2; count > 0; count /= 2) {
    for (int y = 0; y < canvas.height(); y += count) {
      offer_edit([&](Canvas& edited) { edited.erase_rows(y, count); });
    }
  }
  for (int count = canvas.width() / 2; count > 0; count /= 2) {
    for (int x = 0; x < canvas.width(); x += count) {
      offer_edit([&](Canvas& edited) { edited.erase_columns(x, count); });
    }
  }
  const char32_t blank = toolkit_of(*test_case.language).alphabet.front();
  for (int y = 0, left = most_cells_to_blank; y < canvas.height(); ++y) {
    for (int x = 0; canvas.has({x, y}) && left > 0; ++x) {
      if (canvas.at({x, y}) != blank) {
        --left;
        offer_edit([&](Canvas& edited) { edited.set({x, y}, blank); });
      }
    }
  }
}

void offer_simpler_runs(const Case& test_case, const Offer& offer) {
  const auto offer_with = [&]<typename Value>(Value Case::* part,
                                              std::type_identity_t<Value> value) {
    Case candidate = test_case;
    candidate.*part = std::move(value);
    offer(std::move(candidate));
  };
  offer_with(&Case::settings, test_case.language->usual_settings());
  for (std::size_t question = 0; question < test_case.language->questions.size(); ++question) {
    Readings readings = test_case.readings;
    readings[question] = 0;
    offer_with(&Case::readings, readings);
  }
  offer_with(&Case::input, test_case.input.substr(0, test_case.input.size() / 2));
  offer_with(&Case::max_steps, test_case.max_steps / 2);
}

}  // namespace

std::vector<Trial> smaller_trials(const Trial& trial) {
  std::vector<Trial> smaller;
  const Size size = size_of(trial.test_case);
  const Offer offer = [&](Case candidate) {
    if (size_of(candidate) < size) {
      smaller.push_back({std::move(candidate), trial.numbers});
    }
  };
  offer_smaller_programs(trial.test_case, offer);
  offer_simpler_runs(trial.test_case, offer);
  if (!trial.numbers.empty()) {
    smaller.emplace_back(trial).numbers.pop_back();
  }
  for (std::size_t at = 0; at < trial.numbers.size(); ++at) {
    for (const unsigned lower : {0U, trial.numbers[at] % 12, trial.numbers[at] / 2}) {
      if (lower < trial.numbers[at]) {
        smaller.emplace_back(trial).numbers[at] = lower;
      }
    }
  }
  return smaller;
}

}  // namespace esodiff::properties
