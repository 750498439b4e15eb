// The parts of a document in a terminal, in Markdown and in MediaWiki. Whatever they are given
// stays text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace esodiff::cli {

using TableRows = std::vector<std::vector<std::string>>;  // The headings first.

struct Markup {
  std::string (*heading)(int level, std::string_view text);  // Level 1 is the title.
  std::string (*text)(std::string_view text);
  // For our own sentences, in which `backquotes` mark code.
  std::string (*prose)(std::string_view text);
  std::string (*program)(std::string_view program);
  std::string (*table)(const TableRows& rows);
};

extern const Markup terminal_markup;
extern const Markup markdown_markup;
extern const Markup mediawiki_markup;

}  // namespace esodiff::cli
