#include "fuzz/libfuzzer/target.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>

#include <cstdlib>

#include "fuzz/cases.hpp"
#include "fuzz/libfuzzer/case_bytes.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/descriptor.hpp"

namespace esodiff {
namespace {

void decode(FuzzTarget::Bytes bytes, Case& test_case) {
  case_from_bytes({reinterpret_cast<const char*>(bytes.data()), bytes.size()}, test_case);
}

std::size_t encode(const Case& test_case, std::span<std::uint8_t> room) {
  return case_to_bytes(test_case).copy(reinterpret_cast<char*>(room.data()), room.size());
}

// Mostly short: an endless program spends all of its budget, and the sanitizers make steps dear.
std::uint64_t random_budget(Random& random) {
  const int bits = random.one_in(16) ? random.between(0, 12) : random.between(5, 8);
  return (1U << bits) - 1 + random.below(1U << bits);
}

// libFuzzer takes a higher count of any branch for new coverage, so it would breed ever larger
// crowds of PCs that run ever longer.
bool is_dear(const Outcome& outcome) {
  constexpr std::uint64_t most_moves = 1500;
  return outcome.state.pcs.size() > 1 && outcome.steps * outcome.state.pcs.size() > most_moves;
}

}  // namespace

FuzzTarget::FuzzTarget(const OracleSource& source)
    : judge_(source), toolkit_(&toolkit_of(*source.language)), test_case_(*source.language) {
  if (const char* path = std::getenv(tally_variable)) {
    const Descriptor file(::open(path, O_RDWR | O_CLOEXEC));
    void* shared =
        ::mmap(nullptr, sizeof(Tally), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
    tally_ = shared == MAP_FAILED ? tally_ : static_cast<Tally*>(shared);
  }
}

void FuzzTarget::test(Bytes bytes) { static_cast<void>(test_and_weigh(bytes)); }

bool FuzzTarget::test_and_weigh(Bytes bytes) {
  decode(bytes, test_case_);
  const Judgement judgement = judge_.judge(test_case_);
  if (judgement.verdict == Verdict::skipped) {
    ++tally_->skipped;
  } else if (judgement.verdict == Verdict::differed) {
    fmt::print(stderr, "esodiff: the engine {}. Program: {}\n", meaning_of(judgement.kind),
               printable(test_case_.program));
    std::abort();
  } else {
    tally_->count_compared(*judgement.expected);
    return !is_dear(*judgement.expected);
  }
  return true;
}

std::size_t FuzzTarget::mutate(Bytes bytes, std::span<std::uint8_t> room, unsigned seed) {
  constexpr std::size_t longest_input = 64;
  constexpr std::uint64_t longest_kept_budget = 512;
  Random random(seed);
  decode(bytes, test_case_);
  const Language& language = *test_case_.language;
  const int roll = random.below(100);
  if (roll < 70) {
    toolkit_->mutate(random, test_case_);
  } else if (roll < 82) {
    mutate_input(random, test_case_);
    test_case_.input.resize(std::min(test_case_.input.size(), longest_input));
  } else if (roll < 88) {
    test_case_.readings = random_readings(random, language, Quirks::without);
  } else if (roll < 94) {
    test_case_.settings = random_settings(random, language);
  }
  if (roll >= 94 || test_case_.max_steps == 0 ||
      (test_case_.max_steps > longest_kept_budget && !random.one_in(8))) {
    test_case_.max_steps = random_budget(random);
  }
  return encode(test_case_, room);
}

std::size_t FuzzTarget::cross(Bytes bytes, Bytes donor_bytes, std::span<std::uint8_t> room,
                              unsigned seed) {
  Random random(seed);
  Case donor(*test_case_.language);
  decode(bytes, test_case_);
  decode(donor_bytes, donor);
  toolkit_->crossover(random, donor, test_case_);
  test_case_.max_steps = random_budget(random);
  return encode(test_case_, room);
}

}  // namespace esodiff
