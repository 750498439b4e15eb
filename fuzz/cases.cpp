#include "fuzz/cases.hpp"

#include <array>

#include "fuzz/canvas.hpp"

namespace esodiff {
namespace {

// The percentage of a table's rows to change in one case.
int share_to_change(Random& random) { return random.pick_from(std::array{0, 15, 30, 60}); }

class UniformGenerator final : public Generator {
  void generate(Random& random, Audience /*audience*/, Case& test_case) override {
    const int width = random.between(1, 12);
    Canvas canvas;
    canvas.rows.resize(random.between(1, 8));
    for (std::u32string& row : canvas.rows) {
      while (std::ssize(row) < width) {
        row += random.pick_from(toolkit_of(*test_case.language).alphabet);
      }
    }
    test_case.program = canvas.text();
    test_case.input.resize(random.below(9));
    for (char& byte : test_case.input) {
      byte = static_cast<char>(random.below(256));
    }
    test_case.max_steps = random.between(1, 1000);
  }
};

}  // namespace

std::unique_ptr<Generator> make_uniform_generator() { return std::make_unique<UniformGenerator>(); }

Readings random_readings(Random& random, const Language& language, Quirks quirks) {
  Readings readings;
  const int share = share_to_change(random);
  for (std::size_t at = 0; share != 0 && at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    const std::size_t values =
        quirks == Quirks::with ? question.values.size() : question.values_in_both_engines();
    if (values > 1 && random.percent(share)) {
      readings[at] = 1 + random.below(values - 1);
    }
  }
  return readings;
}

Settings random_settings(Random& random, const Language& language) {
  Settings settings = language.usual_settings();
  const int share = random.pick_from(std::array{0, 30, 60, 90});
  for (std::size_t at = 0; share != 0 && at < language.settings.size(); ++at) {
    if (!language.settings[at].fuzzed.empty() && random.percent(share)) {
      settings.at(at) = random.pick_from(language.settings[at].fuzzed);
    }
  }
  return settings;
}

void generate_for_engines(Generator& generator, Random& random, Case& test_case) {
  test_case.readings = random_readings(random, *test_case.language, Quirks::without);
  test_case.settings = random_settings(random, *test_case.language);
  generator.generate(random, Audience::engines, test_case);
}

void mutate_input(Random& random, Case& test_case) {
  const char byte = random.one_in(2) ? static_cast<char>(random.below(256))
                                     : random.pick(toolkit_of(*test_case.language).input_alphabet);
  std::string& input = test_case.input;
  const std::size_t at = random.below(input.size() + 1);
  switch (random.below(5)) {
    case 0:
      input.erase(at, 1);
      break;
    case 1:
      input.resize(at);
      break;
    case 2:
      input.insert(at, 1, byte);
      break;
    case 3:
      input += input.substr(at, 16);
      break;
    default:
      input.replace(at, 1, 1, byte);
  }
}

}  // namespace esodiff
