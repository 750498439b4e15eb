#include "properties/checker.hpp"

#include <fmt/format.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cstdlib>
#include <sstream>

#include "properties/shrink.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::properties {

// RapidCheck finds this by argument-dependent look-up.
void showValue(const Trial& trial, std::ostream& stream) {
  stream << trial.test_case << fmt::format("\nnumbers: {}", fmt::join(trial.numbers, " "));
}

namespace {

Trial generate_trial(const Property& property, Generator& generator, Quirks quirks, Random random) {
  constexpr std::uint64_t longest_budget = 2000;
  Trial trial{Case(*property.language)};
  Case& test_case = trial.test_case;
  test_case.readings = random_readings(random, *property.language, quirks);
  test_case.settings = random_settings(random, *property.language);
  if (property.needs_program) {
    generator.generate(random, random.one_in(4) ? Audience::external : Audience::engines,
                       test_case);
    test_case.max_steps = std::min(test_case.max_steps, longest_budget);
    // Generators give a program the input that it needs; these runs meet the end of it.
    if (random.one_in(3)) {
      test_case.input.resize(std::min<std::size_t>(test_case.input.size(), 1));
    }
  }
  trial.numbers.resize(random.between(1, property.numbers));
  for (unsigned& number : trial.numbers) {
    number = random.below(random.one_in(2) ? 12 : 1 << 20);
  }
  return trial;
}

rc::detail::CaseResult result_of(const Verdict& verdict) {
  using Type = rc::detail::CaseResult::Type;
  if (verdict.kind == Verdict::Kind::inapplicable) {
    return {Type::Discard, "the property's conditions do not hold"};
  }
  return {verdict.kind == Verdict::Kind::broken ? Type::Failure : Type::Success, verdict.complaint};
}

}  // namespace

Sampling Sampling::from_environment() {
  const Sampling usual;
  rc::detail::Configuration defaults;
  defaults.testParams.seed = usual.seed;
  defaults.testParams.maxSuccess = usual.trials;
  const char* text = std::getenv("RC_PARAMS");
  const rc::detail::TestParams chosen =
      rc::detail::configFromString(text == nullptr ? "" : text, defaults).testParams;
  return {chosen.seed, chosen.maxSuccess};
}

Report check(const Property& property, Rig rig, Quirks quirks, Sampling sampling) {
  const std::unique_ptr<Generator> generator = toolkit_of(*property.language).make_generator();
  const rc::Gen<Trial> trials = [&](rc::Random seed, int /*size*/) {
    return rc::shrinkable::shrinkRecur(
        generate_trial(property, *generator, quirks, Random(seed.next())),
        [](const Trial& trial) { return rc::seq::fromContainer(smaller_trials(trial)); });
  };

  Report report;
  Bench bench(std::move(rig));
  const auto test = [&] {
    const Trial trial = *trials;
    const Verdict verdict = property.check(trial, bench);
    if (verdict.kind == Verdict::Kind::broken) {
      report.first_failure = report.first_failure.value_or(trial);
      report.shrunk_failure = trial;
    } else if (!report.first_failure && verdict.kind != Verdict::Kind::inapplicable) {
      ++report.trials;
      report.telling += verdict.kind == Verdict::Kind::telling ? 1 : 0;
    }
    return result_of(verdict);
  };
  rc::detail::TestParams parameters;
  parameters.seed = sampling.seed;
  parameters.maxSuccess = std::max(1, sampling.trials / property.cost);
  rc::detail::TestListenerAdapter silent;
  const rc::detail::TestResult result =
      rc::detail::checkProperty(rc::detail::toProperty(test), {}, parameters, silent, {});

  std::ostringstream text;
  rc::detail::printResultMessage(result, text);
  report.has_passed = result.is<rc::detail::SuccessResult>();
  if (report.has_passed) {
    const int percent = static_cast<int>(100LL * report.telling / report.trials);
    report.has_passed = percent >= property.least_telling;
    text << fmt::format("; {}% were telling, and {}% must be", percent, property.least_telling);
  }
  report.text = fmt::format("seed {}: {}", sampling.seed, text.str());
  return report;
}

}  // namespace esodiff::properties
