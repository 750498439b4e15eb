#include "cli/render/survey/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "cli/render/finding_text.hpp"
#include "cli/render/report/exhibit.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

using Escape = std::string (*)(std::string_view);

std::string prose_with(std::string_view text, Escape plain, Escape code) {
  std::string marked;
  bool is_code = false;
  for (const auto part : std::views::split(text, '`')) {
    marked += (is_code ? code : plain)({part.begin(), part.end()});
    is_code = !is_code;
  }
  return marked + "\n\n";
}

std::string joined_cells(const std::vector<std::string>& row, Escape escape,
                         std::string_view separator) {
  std::vector<std::string> cells;
  std::ranges::transform(row, std::back_inserter(cells), escape);
  return fmt::to_string(fmt::join(cells, separator));
}

std::size_t columns_taken(std::string_view text) { return decode_utf8(printable(text)).size(); }

std::string terminal_cell(const std::string& text, bool is_heading) {
  if (is_heading || text == "BAD" || text == "DISPUTED") {
    return paint(is_heading ? Colour::bold : Colour::red, printable(text));
  }
  const bool is_unknown = text == "undetermined" || text == "UNTESTED";
  return text == "GOOD" || is_unknown ? paint(is_unknown ? Colour::faint : Colour::green, text)
                                      : printable(text);
}

// A table that is too wide goes on below, with its first column again.
std::string terminal_table(const TableRows& rows) {
  constexpr std::size_t most_columns = 120;
  constexpr std::size_t space = 2;
  std::vector<std::size_t> widths(rows.front().size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      widths[at] = std::max(widths[at], columns_taken(row[at]) + space);
    }
  }
  // A short table is sentences, which the terminal can wrap.
  const std::size_t room = widths.size() <= 4 ? SIZE_MAX : most_columns;
  std::string text;
  for (std::size_t next = 1; next < widths.size(); text += '\n') {
    std::vector<std::size_t> shown{0};
    for (std::size_t width = space + widths[0];
         next < widths.size() && (shown.size() == 1 || width + widths[next] <= room);) {
      width += widths[next];
      shown.push_back(next++);
    }
    for (const std::vector<std::string>& row : rows) {
      std::string line(space, ' ');
      for (const std::size_t at : shown) {
        line += terminal_cell(row[at], &row == &rows.front());
        line.append(widths[at] - columns_taken(row[at]), ' ');
      }
      text += line.erase(line.find_last_not_of(' ') + 1) + '\n';
    }
  }
  return text;
}

std::string markdown_text(std::string_view text) {
  const std::string shown = printable(text);
  std::string escaped;
  for (std::size_t at = 0; at < shown.size(); ++at) {
    const bool is_markup = std::string_view("\\`*_[]<>|&~#$@").find(shown[at]) != std::string::npos;
    escaped += is_markup || shown.compare(at, 3, "://") == 0 ? "\\" : "";
    escaped += shown[at];
  }
  return escaped;
}

std::string markdown_program(std::string_view program) {
  const std::string rows = report::listing(program);
  std::string fence = "```";
  while (rows.find(fence) != std::string::npos) {
    fence += '`';
  }
  return fmt::format("{0}text\n{1}{2}{0}\n\n", fence, rows, rows.ends_with('\n') ? "" : "\n");
}

std::string markdown_table(const TableRows& rows) {
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    text += fmt::format("| {} |\n", joined_cells(row, markdown_text, " | "));
    if (&row == &rows.front()) {
      text += fmt::format("|{}|\n", fmt::join(std::vector<std::string>(row.size(), "---"), "|"));
    }
  }
  return text + '\n';
}

std::string with_entities(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    escaped += byte == '&'   ? "&amp;"
               : byte == '<' ? "&lt;"
               : byte == '>' ? "&gt;"
                             : std::string(1, byte);
  }
  return escaped;
}

std::string wiki_text(std::string_view text) {
  const std::string shown = printable(text);
  const bool has_markup =
      shown.find_first_of("&<>[]{}|!~") != std::string::npos || shown.find_first_of("*#:;=") == 0 ||
      std::ranges::any_of(std::array{"''", "__", "://", "=="},
                          [&](const char* mark) { return shown.find(mark) != std::string::npos; });
  return has_markup ? "<nowiki>" + with_entities(shown) + "</nowiki>" : shown;
}

std::string wiki_table(const TableRows& rows) {
  std::string text = "{| class=\"wikitable\"\n! " + joined_cells(rows.front(), wiki_text, " !! ");
  for (std::size_t at = 1; at < rows.size(); ++at) {
    text += "\n|-\n| " + joined_cells(rows[at], wiki_text, " || ");
  }
  return text + "\n|}\n\n";
}

}  // namespace

const Markup terminal_markup{
    [](int level, std::string_view text) {
      return paint(Colour::bold, (level > 2 ? "* " : "") + printable(text)) +
             (level > 2 ? "\n" : "\n\n");
    },
    [](std::string_view text) { return printable(text) + "\n\n"; },
    [](std::string_view text) { return printable(text) + "\n\n"; },
    [](std::string_view program) {
      constexpr int most_rows = 12;
      constexpr int most_cells = 2000;
      const Grid grid(program);
      return grid.width() > most_cells ||
                     (grid.height() > most_rows && grid.padded_area() > most_cells) ||
                     grid.height() > 100
                 ? fmt::format("    (a program of {}x{} cells)\n\n", grid.width(), grid.height())
                 : program_text(program) + '\n';
    },
    terminal_table};

const Markup markdown_markup{
    [](int level, std::string_view text) {
      return fmt::format("{} {}\n\n", std::string(level, '#'), markdown_text(text));
    },
    [](std::string_view text) { return markdown_text(text) + "\n\n"; },
    [](std::string_view text) {
      return prose_with(text, markdown_text,
                        [](std::string_view code) { return '`' + printable(code) + '`'; });
    },
    markdown_program, markdown_table};

// A wiki page has a title of its own, so ours is a section.
const Markup mediawiki_markup{
    [](int level, std::string_view text) {
      return fmt::format("{0} {1} {0}\n", std::string(level + 1, '='), wiki_text(text));
    },
    [](std::string_view text) { return wiki_text(text) + "\n\n"; },
    [](std::string_view text) {
      return prose_with(text, wiki_text, [](std::string_view code) {
        return "<code>" + wiki_text(code) + "</code>";
      });
    },
    [](std::string_view program) {
      return "<pre>\n" + with_entities(report::listing(program)) + "</pre>\n\n";
    },
    wiki_table};

}  // namespace esodiff::cli
