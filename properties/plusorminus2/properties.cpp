#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

void pad_instead_of_cutting(Canvas& canvas) { canvas.pad(U'+'); }

}  // namespace

LanguageProperties plusorminus2_properties() {
  return {.relations = {
              {"rectangle", {misloads(pad_instead_of_cutting)}},
              {"cut-off", {misloads(pad_instead_of_cutting)}},
              {"256-plus",
               {misreads(std::u32string(256, U'+'), std::u32string(255, U'+') + U'>'), 30, 4}}}};
}

}  // namespace esodiff::properties
