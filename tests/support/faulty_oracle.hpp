// Plants a fault behind the oracle interface, so that no product code has a fault switch.
#pragma once

#include "oracles/oracle.hpp"

namespace esodiff::test {

// Gives the Answer for a case; it may ask the sound oracle for any case it likes.
using Meddling = std::function<Answer(Case, const std::function<Answer(const Case&)>& sound)>;

class FaultyOracle final : public Oracle {
 public:
  FaultyOracle(std::unique_ptr<Oracle> sound, Meddling mistake)
      : sound_(std::move(sound)), mistake_(std::move(mistake)) {}

  const Answer& ask(const Case& test_case, const Allowance& allowance) override {
    return answer_ =
               mistake_(test_case, [&](const Case& it) { return sound_->ask(it, allowance); });
  }

 private:
  std::unique_ptr<Oracle> sound_;
  Meddling mistake_;
  Answer answer_;
};

inline OracleSource with_mistake(OracleSource source, const Meddling& mistake) {
  source.make = [make = std::move(source.make), mistake] {
    return std::make_unique<FaultyOracle>(make(), mistake);
  };
  return source;
}

// Only a program that writes two different bytes shows it, in any language.
inline Answer repeats_first_byte(const Case& test_case,
                                 const std::function<Answer(const Case&)>& sound) {
  Answer answer = sound(test_case);
  if (std::string& output = answer.outcome.output; output.size() >= 2) {
    output[1] = output[0];
  }
  return answer;
}

}  // namespace esodiff::test
