// The body of a libFuzzer target: joins a language's mutators to a Judge. A target's source file
// only names the oracle, with ESODIFF_FUZZ_TARGET.
#pragma once

#include <span>

#include "fuzz/tally.hpp"
#include "fuzz/toolkit.hpp"
#include "oracles/judge.hpp"

namespace esodiff {

class FuzzTarget {
 public:
  using Bytes = std::span<const std::uint8_t>;

  // Names a file of the size of a Tally, in which the target counts its cases.
  static constexpr const char* tally_variable = "ESODIFF_TALLY_FILE";

  explicit FuzzTarget(const OracleSource& source);

  // Aborts on a difference, so that libFuzzer saves the bytes.
  void test(Bytes bytes);
  // The same; false if the case is too dear to make others from.
  [[nodiscard]] bool test_and_weigh(Bytes bytes);
  // Both write to `room`, and return the size written.
  std::size_t mutate(Bytes bytes, std::span<std::uint8_t> room, unsigned seed);
  std::size_t cross(Bytes bytes, Bytes donor_bytes, std::span<std::uint8_t> room, unsigned seed);

 private:
  Judge judge_;
  const Toolkit* toolkit_;
  Case test_case_;
  Tally own_tally_;
  Tally* tally_ = &own_tally_;
};

}  // namespace esodiff

// Defines libFuzzer's entry points for the OracleSource that `source` evaluates to.
#define ESODIFF_FUZZ_TARGET(source)                                                    \
  static esodiff::FuzzTarget& fuzz_target() {                                          \
    static esodiff::FuzzTarget target(source);                                         \
    return target;                                                                     \
  }                                                                                    \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  \
    return fuzz_target().test_and_weigh({data, size}) ? 0 : -1;                        \
  }                                                                                    \
  extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, \
                                                 std::size_t room, unsigned seed) {    \
    return fuzz_target().mutate({data, size}, {data, room}, seed);                     \
  }                                                                                    \
  extern "C" std::size_t LLVMFuzzerCustomCrossOver(                                    \
      const std::uint8_t* data, std::size_t size, const std::uint8_t* donor,           \
      std::size_t donor_size, std::uint8_t* out, std::size_t room, unsigned seed) {    \
    return fuzz_target().cross({data, size}, {donor, donor_size}, {out, room}, seed);  \
  }
