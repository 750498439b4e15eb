// `dying_engine crash|stall FOLDER`: a campaign whose engine, in process, dies of any Clockwise
// program that prints. It is a program of its own because the guard starts it again.
#include <csignal>
#include <cstdio>

#include "harness/campaign/campaign.hpp"
#include "harness/campaign/engine_guard.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/support/faulty_oracle.hpp"

int main(int count, char** arguments) {
  using namespace esodiff;
  if (count != 3) {
    return 2;
  }
  const bool stalls = std::string_view(arguments[1]) == "stall";
  const auto die = [stalls](const Case& test_case, const auto& sound) {
    Answer answer = sound(test_case);
    for (volatile bool is_stuck = stalls && !answer.outcome.output.empty(); is_stuck;) {
    }
    if (!answer.outcome.output.empty()) {
      std::raise(SIGSEGV);
    }
    return answer;
  };
  const Plan plan{.command = "fuzz",
                  .pairings = {{guarded(
                      test::with_mistake(optimized_oracle(find_language("clockwise")), die))}},
                  .cases = 100,
                  .seed = 1,
                  .stops_at_first = stalls,
                  .seconds_to_reduce = stalls ? 0.0 : 15.0};
  Store store(arguments[2]);
  const CampaignResult result = run_campaign(plan, store);
  std::fputs(result.failure.c_str(), stderr);
  return result.findings.empty() ? 0 : 1;
}
