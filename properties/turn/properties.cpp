#include "interpreters/turn/language.hpp"
#include "properties/sabotage.hpp"

namespace esodiff::properties {

LanguageProperties turn_properties() {
  return {.relations = {{"rotation", {insists_on(turn::language(), "cell-order=listed")}},
                        {"mirror", {insists_on(turn::language(), "silent-on-cell=counts-as-zero")}},
                        {"wall-character", {misreads(U"o", U"O")}},
                        {"pc-order", {insists_on(turn::language(), "cell-order=listed")}}}};
}

}  // namespace esodiff::properties
