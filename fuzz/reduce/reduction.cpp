#include "fuzz/reduce/reduction.hpp"

#include <algorithm>

namespace esodiff {
namespace {

std::uint64_t fingerprint(const Case& test_case) {
  const auto bytes_of = [](const auto& value) {
    return std::string_view(reinterpret_cast<const char*>(&value), sizeof value);
  };
  return Random::from({stable_hash(test_case.program), stable_hash(test_case.input),
                       test_case.max_steps, stable_hash(bytes_of(test_case.readings)),
                       stable_hash(bytes_of(test_case.settings))})
      .next();
}

// What the alphabet lacks ranks after all that it has.
template <typename View>
std::uint64_t rank_in(View alphabet, typename View::value_type symbol) {
  const std::size_t position = alphabet.find(symbol);
  return position != View::npos
             ? position
             : alphabet.size() + static_cast<std::make_unsigned_t<decltype(symbol)>>(symbol);
}

}  // namespace

Size size_of(const Case& test_case) {
  const Toolkit& toolkit = toolkit_of(*test_case.language);
  const Grid grid(test_case.program);
  std::uint64_t filled = 0;
  std::uint64_t cell_ranks = 0;
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < std::ssize(grid.row(y)); ++x) {
      const std::uint64_t rank = rank_in(toolkit.alphabet, grid.at({x, y}));
      filled += rank != 0 ? 1 : 0;
      cell_ranks += rank;
    }
  }
  std::uint64_t input_ranks = 0;
  for (const char byte : test_case.input) {
    input_ranks += rank_in(toolkit.input_alphabet, byte);
  }
  std::uint64_t unusual = 0;
  for (std::size_t at = 0; at < test_case.language->questions.size(); ++at) {
    unusual += test_case.readings[at] != 0 ? 1 : 0;
  }
  for (std::size_t at = 0; at < test_case.language->settings.size(); ++at) {
    unusual += test_case.settings.at(at) != test_case.language->settings[at].usual ? 1 : 0;
  }
  return {grid.padded_area(), filled,  test_case.input.size(), cell_ranks, test_case.program.size(),
          input_ranks,        unusual, test_case.max_steps};
}

Reduction::Reduction(Case start, Predicate predicate, std::uint64_t most_attempts)
    : best_(std::move(start)),
      canvas_(best_.program),
      size_(size_of(best_)),
      toolkit_(&toolkit_of(*best_.language)),
      predicate_(std::move(predicate)),
      attempts_left_(most_attempts) {}

bool Reduction::attempt(const Case& candidate) {
  if (is_spent()) {
    return false;
  }
  const Size size = size_of(candidate);
  if (size >= size_ || !refused_.insert(fingerprint(candidate)).second) {
    return false;
  }
  --attempts_left_;
  if (!predicate_(candidate)) {
    return false;
  }
  best_ = candidate;
  canvas_ = Canvas(best_.program);
  size_ = size;
  return true;
}

bool Reduction::attempt(const Canvas& program) {
  Case candidate = best_;
  candidate.program = program.text();
  return attempt(candidate);
}

}  // namespace esodiff
