#include "oracles/engine_oracle.hpp"

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {
namespace {

class EngineOracle final : public Oracle {
 public:
  EngineOracle(std::unique_ptr<Engine> engine, std::optional<Readings> fixed_readings)
      : runner_(std::move(engine)), fixed_readings_(fixed_readings) {}

  const Answer& ask(const Case& test_case, const Allowance& allowance) override {
    try {
      answer_.outcome = fixed_readings_ ? runner_.run(adapted(test_case, allowance))
                                        : run_with_pause(test_case, allowance.steps);
      answer_.conduct = AnswerKind::answered;
      answer_.detail.clear();
    } catch (const LimitExceeded& refusal) {
      answer_ = {.conduct = AnswerKind::skipped, .detail = refusal.what()};
    } catch (const std::exception& failure) {
      answer_ = {.conduct = AnswerKind::crash, .detail = std::string("threw ") + failure.what()};
    }
    return answer_;
  }

 private:
  // One case in four stops on the way and goes on, as every engine must be able to.
  const Outcome& run_with_pause(const Case& test_case, std::uint64_t foreseen_steps) {
    const std::uint64_t mix =
        (test_case.program.size() + 31 * foreseen_steps) * 0x9E3779B97F4A7C15U;
    runner_.load(test_case);
    if (mix >> 62 == 0) {
      runner_.run_to((mix >> 24) % (std::min(foreseen_steps, test_case.max_steps) + 1));
    }
    return runner_.run_to(test_case.max_steps);
  }

  const Case& adapted(const Case& test_case, const Allowance& allowance) {
    adapted_ = test_case;
    adapted_.readings = *fixed_readings_;
    adapted_.max_steps = allowance.steps;
    return adapted_;
  }

  Runner runner_;
  std::optional<Readings> fixed_readings_;
  Case adapted_;
  Answer answer_;
};

}  // namespace

OracleSource engine_oracle(std::string name, const Language& language,
                           std::function<std::unique_ptr<Engine>()> make_engine) {
  OracleSource source{
      .language = &language, .sight = Visibility::everything, .takes_readings = true};
  source.make = [make = std::move(make_engine)] {
    return std::make_unique<EngineOracle>(make(), std::nullopt);
  };
  source.spec.name = name;
  source.name = std::move(name);
  return source;
}

OracleSource optimized_oracle(const Language& language) {
  return engine_oracle("optimized", language, language.make_optimized);
}

OracleSource profile_oracle(const Language& language, const Readings& readings) {
  OracleSource source{.name = "reference", .language = &language, .spec = {.name = "reference"}};
  source.make = [&language, readings] {
    return std::make_unique<EngineOracle>(language.make_reference(), readings);
  };
  return source;
}

}  // namespace esodiff
