#include "fuzz/space.hpp"

namespace esodiff::ccwpl {
namespace {

std::vector<std::string> one_row(Extent size) {
  return size.height == 1 ? Space::rectangle(size) : std::vector<std::string>();
}

}  // namespace

Space space(const Readings& /*readings*/) {
  return {.on_sight = "01",
          .frames = one_row,
          .shape = "one row",
          .inputs = {"", "01 1x", "10 0x"},
          .budget = 200};
}

}  // namespace esodiff::ccwpl
