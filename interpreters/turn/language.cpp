#include "interpreters/turn/language.hpp"

#include "interpreters/turn/settings.hpp"

namespace esodiff::turn {

const Language& language() {
  constexpr bool quirk = true;
  static const Language description{
      .name = "turn",
      .title = "turn",
      .extensions = {".turn"},
      .questions =
          {
              {"cell-read",
               {"clears", "keeps"},
               "Does reading an `O` cell empty it? The description never says so."},
              {"straight-at-wall",
               {"passes", "dies"},
               "Does a PC whose turn direction is straight go through a wall, or die because it "
               "cannot turn?"},
              {"silent-writer",
               {"abstains", "vetoes"},
               "Does a straight or u-turn PC on the output, or on the same empty `O`, spoil what "
               "the other PCs write?"},
              {"short-rows",
               {"padded", "outside"},
               "Is the space past the end of a short row on the grid?"},
              {"bit-order", {"msb", "lsb"}, "Which bit of a byte is read and written first?"},
              {"partial-byte",
               {"dropped", "padded"},
               "What becomes of bits that fill no byte when the program halts?"},
              {"cell-order",
               {"simultaneous", "listed"},
               "Do PCs act on an `O` cell all at once, or one at a time in list order with "
               "duplicates merged late?",
               quirk},
              {"silent-on-cell",
               {"standard", "counts-as-zero"},
               "On an `O` cell, does a straight or u-turn PC count as writing 0, so that it spoils "
               "a 1?",
               quirk},
              {"cell-unit",
               {"code-point", "utf16"},
               "Is a character outside the basic plane one wall or two?",
               quirk},
          },
      .profiles = {{"turn-java", Readings()
                                     .choose(CellOrder::listed)
                                     .choose(SilentOnCell::counts_as_zero)
                                     .choose(CellUnit::utf16)}},
      .settings = setting_table(),
      .registers = {"unread input bits"},
      .modes = {"straight", "right", "u-turn", "left"},
      .make_reference = make_reference,
      .make_optimized = make_optimized,
  };
  return description;
}

}  // namespace esodiff::turn
