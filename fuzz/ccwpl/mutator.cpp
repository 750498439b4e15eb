// Most edits are to whole commands. The rest are to the text, and shift all that follows.
#include <algorithm>

#include "fuzz/ccwpl/listing.hpp"
#include "fuzz/ccwpl/parts.hpp"
#include "fuzz/grid_mutations.hpp"

namespace esodiff::ccwpl {
namespace {

void edit_commands(Random& random, Listing& listing) {
  std::vector<Listing::Entry>& entries = listing.entries;
  const Listing::Entry fresh{opcode_of(random.pick("1223344555667778890"))};
  const int index = random.below(entries.size() + 1);
  auto at = entries.begin() + index;
  // The first three need a command to work on.
  switch (random.between(at == entries.end() ? 3 : 0, 9)) {
    case 0:
      entries.erase(at, at + std::min<std::ptrdiff_t>(random.between(1, 3), entries.end() - at));
      break;
    case 1:
      *at = fresh;
      break;
    case 2:
      at->laps = random.one_in(10) ? 26 : random.below(2);
      break;
    case 3:
      listing.trailing_zeros = random.below(wheel_size + 2);
      break;
    case 4:
      entries.insert(at, random.one_in(8) ? random.between(250, 260) : random.between(2, 9), fresh);
      break;
    case 5:
    case 6:
      for (const char digit : random_circuit(random)) {
        at = entries.insert(at, {opcode_of(digit)}) + 1;
      }
      break;
    default:
      entries.insert(at, fresh);
  }
}

}  // namespace

void mutate_listing(Random& random, Case& test_case) {
  if (random.one_in(4)) {
    Canvas canvas(test_case.program);
    mutate_grid(random, U"000111 ", canvas);
    test_case.program = canvas.text();
    return;
  }
  Listing listing(test_case);
  edit_commands(random, listing);
  test_case.program = listing.text();
}

void cross_listings(Random& random, const Case& donor, Case& test_case) {
  const std::vector<Listing::Entry> given = Listing(donor).entries;
  const int first = random.below(given.size());
  const int last = random.between(first, std::ssize(given));
  Listing listing(test_case);
  const int at = random.below(listing.entries.size() + 1);
  if (random.one_in(2)) {
    listing.entries.resize(at);
  }
  listing.entries.insert(listing.entries.begin() + at, given.begin() + first, given.begin() + last);
  test_case.program = listing.text();
}

}  // namespace esodiff::ccwpl
