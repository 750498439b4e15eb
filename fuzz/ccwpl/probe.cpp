#include <algorithm>

#include "fuzz/ccwpl/listing.hpp"
#include "fuzz/ccwpl/parts.hpp"

namespace esodiff::ccwpl {

std::optional<std::string> write_probe(const Script& script, const Readings& readings) {
  // Only a gap leads back further than one command.
  if (script.end == Script::End::repeat) {
    return std::nullopt;
  }
  std::string phrase;
  char32_t cell = U'0';
  for (const char32_t act : script.acts) {
    if (act == Script::echo) {
      phrase += '6';
    } else if (act != U'0' && act != U'1') {
      return std::nullopt;
    } else if (act != cell) {
      phrase += act == U'1' ? '2' : '8';  // The plainest false is a new cell.
    }
    phrase += '7';
    cell = act;
  }
  if (script.end == Script::End::fail) {
    phrase.append(std::ranges::count(phrase, '8') + 1, '9') += "27";
  }
  phrase += '0';

  Listing listing{Case()};
  listing.start = first_opcode(readings);
  for (const char digit : phrase) {
    listing.entries.push_back({opcode_of(digit)});
  }
  if (std::ssize(listing.text()) < script.width) {
    listing.entries.insert(listing.entries.begin(), Listing::Entry{Opcode::nop});
  }
  std::string text = listing.text();
  // More of that no-op make up the width.
  text.insert(text.find('1'), std::max<std::ptrdiff_t>(script.width - std::ssize(text), 0), '1');
  return text.size() <= limits::source.most ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace esodiff::ccwpl
