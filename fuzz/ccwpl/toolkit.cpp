#include "fuzz/ccwpl/parts.hpp"
#include "interpreters/ccwpl/language.hpp"

namespace esodiff::ccwpl {

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = make_generator,
      .mutate = mutate_listing,
      .crossover = cross_listings,
      .alphabet = U" 01x",
      .input_alphabet = "01 x",
      .passes = listing_passes(),
      .features = features_of,
      .write_probe = write_probe,
      .spellings = {{"0", "false", "f"}, {"1", "true", "t"}},
  };
  return tools;
}

}  // namespace esodiff::ccwpl
