#include "fuzz/source_variety.hpp"
#include "fuzz/streetcode/drawing.hpp"
#include "fuzz/streetcode/parts.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = [] { return vary_source_text(language(), make_generator()); },
      .mutate = mutate_streets,
      .crossover = cross_streets,
      .alphabet = U" -|+;O^~=_IU><#C",
      // With the bytes of U+00E9, U+20AC and U+10000, and one that is never UTF-8.
      .input_alphabet = std::string_view("A\x00\x01\n\x7f\xc3\xa9\xe2\x82\xac\xf0\x90\x80\xff", 14),
      .passes = street_passes(),
      .features = features_of,
      .is_well_drawn = is_well_drawn,
      .write_probe = write_probe,
      .spellings = {},
      .reading_cells = "I",
  };
  return tools;
}

}  // namespace esodiff::streetcode
