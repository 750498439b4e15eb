// Shrinks a program by whole commands, so that the others stay what they were.
#include <algorithm>

#include "fuzz/ccwpl/listing.hpp"
#include "fuzz/ccwpl/parts.hpp"
#include "fuzz/reduce/reduction.hpp"

namespace esodiff::ccwpl {
namespace {

constexpr std::uint64_t most_steps_unrolled = 4000;
// Passes that try several things for each command wait until the list is this short.
constexpr std::size_t short_listing = 40;

bool attempt_listing(Reduction& reduction, const Listing& listing, std::string input) {
  Case candidate = reduction.best();
  candidate.program = listing.text();
  candidate.input = std::move(input);
  return reduction.attempt(candidate);
}

bool attempt_listing(Reduction& reduction, const Listing& listing) {
  return attempt_listing(reduction, listing, reduction.best().input);
}

void drop_padding(Reduction& reduction) {
  Listing listing(reduction.best());
  attempt_listing(reduction, listing);
  for (Listing::Entry& entry : listing.entries) {
    entry.laps = 0;
  }
  attempt_listing(reduction, listing);
  listing.trailing_zeros = 0;
  attempt_listing(reduction, listing);
}

// The commands as they run, without the jumps; then also without the reads.
void unroll_jumps(Reduction& reduction) {
  Listing listing(reduction.best());
  listing.entries.clear();
  listing.trailing_zeros = 0;
  Listing without_reads = listing;
  for (const Executed& command : executed_commands(reduction.best(), most_steps_unrolled)) {
    if (command.opcode == Opcode::jump) {
      continue;
    }
    listing.entries.push_back({command.opcode});
    if (command.opcode != Opcode::read) {
      without_reads.entries.push_back({command.opcode});
    } else if (command.input_consumed > 0 &&
               reduction.best().input[command.input_consumed - 1] == '1') {
      without_reads.entries.push_back({Opcode::set});
    }
  }
  attempt_listing(reduction, listing);
  attempt_listing(reduction, without_reads, "");
}

std::ptrdiff_t reads_before(const Listing& listing, std::size_t end) {
  return std::ranges::count(listing.entries.begin(), listing.entries.begin() + end, Opcode::read,
                            &Listing::Entry::opcode);
}

// The reads among them take their input along.
bool attempt_without(Reduction& reduction, Listing listing, std::size_t first, std::size_t count) {
  std::string input = reduction.best().input;
  const std::size_t skipped = reads_before(listing, first);
  input.erase(std::min(skipped, input.size()), reads_before(listing, first + count) - skipped);
  listing.entries.erase(listing.entries.begin() + first, listing.entries.begin() + first + count);
  return attempt_listing(reduction, listing, input) || attempt_listing(reduction, listing);
}

void drop_commands(Reduction& reduction) {
  Listing listing(reduction.best());
  for (std::size_t count = listing.entries.size(); count > 0;
       count = count > 4 ? count / 2 : count - 1) {
    for (std::size_t at = 0; at + count <= listing.entries.size() && !reduction.is_spent();) {
      if (attempt_without(reduction, listing, at, count)) {
        listing = Listing(reduction.best());
        continue;
      }
      // Dropping further into a run of one command gives the same list.
      const auto first = listing.entries.begin() + at;
      const auto run = static_cast<std::size_t>(
          std::find_if(first, listing.entries.end(), [&](auto entry) { return entry != *first; }) -
          first);
      at += run > count ? run - count + 1 : (count > 4 ? count : 1);
    }
  }
}

// Another command in the place of one or two may need fewer turns of the wheel.
void replace_commands(Reduction& reduction) {
  for (std::size_t at = 0; !reduction.is_spent(); ++at) {
    const Listing listing(reduction.best());
    if (at >= listing.entries.size() || listing.entries.size() > short_listing) {
      return;
    }
    for (const char digit : std::string_view("098765432")) {
      Listing changed = listing;
      changed.entries[at] = {opcode_of(digit)};
      if (attempt_listing(reduction, changed)) {
        break;
      }
      if (at + 1 < changed.entries.size()) {
        changed.entries.erase(changed.entries.begin() + at + 1);
        if (attempt_listing(reduction, changed)) {
          break;
        }
      }
    }
  }
}

}  // namespace

std::vector<Pass> listing_passes() {
  return {drop_padding, unroll_jumps, drop_commands, replace_commands};
}

}  // namespace esodiff::ccwpl
