// docs/ambiguities.md and docs/published-examples.md.
#include <fmt/format.h>

#include <map>

#include "cli/render/catalogue_views.hpp"

namespace esodiff::cli {
namespace {

constexpr std::string_view catalogue_opening = R"(# The catalogue of ambiguities

<!-- Generated: esodiff ambiguities --markdown > docs/ambiguities.md -->

Each question below is a passage that can be read in a few ways (a **fork**), a situation that the
description never mentions (a **gap**), or a place where an original interpreter goes against the
description (a **quirk**). Select a value with `--reading ID=VALUE`. A **witness** is
a program on which one value gives another status or output than each of the others; its results
are those of the reference engine, with all other readings standard unless it `needs` one.

[Working with ambiguities](catalogue.md) has the commands, and
[the published examples](published-examples.md) rule some values out.
)";

constexpr std::string_view examples_opening = R"(# What the published examples rule out

<!-- Generated: esodiff ambiguities --examples "$ESODIFF_EXAMPLES" --markdown > docs/published-examples.md -->

An example **rules out** a value when no combination of the other readings gives the example's
expected status and output with it. The last column has values that fail with the rest standard, and
the fewest other changes that make the example work again.

The examples are not part of esodiff. They were run as files with a final line ending, and with
their white space restored where a copy had lost it. Clockwise's `hello` has the no-break spaces of
its web page, and the PC crosses one. So `final-newline`, `short-rows` and `unknown-char` are ruled out
by those files more than by the descriptions. Streetcode's cats rule out `eof` values only because
they are expected to halt at the end of the input, which the description does not say.

| example | rules out | rules out, unless |
|---|---|---|
)";

std::string entry_markdown(const Language& language, const CatalogueEntry& entry) {
  const Question& question = *entry.question;
  std::string page = fmt::format(
      "\n### {} `{}` ({})\n\n{}\n\n{}\n\n| value | meaning | taken by |\n|---|---|---|\n",
      language.title, question.id, kind_name(question), question.text, entry.question->basis);
  for (std::size_t value = 0; value < question.values.size(); ++value) {
    page += fmt::format("| `{}` | {} | {} |\n", question.values[value],
                        entry.question->meanings[value], takers_of(entry, value));
  }
  for (const Witness& witness : entry.witnesses) {
    page += fmt::format("\nWitness of `{}`:\n\n```text\n{}```\n", language.describe(witness.choice),
                        witness_text(witness, ""));
  }
  return page;
}

}  // namespace

std::string catalogue_markdown(const std::vector<Catalogue>& catalogues) {
  std::string page(catalogue_opening);
  page += "\n| language | forks | gaps | quirks |\n|---|---|---|---|\n";
  for (const Catalogue& catalogue : catalogues) {
    std::map<std::string_view, std::vector<std::string>> ids;
    for (const Question& question : catalogue.language->questions) {
      ids[kind_name(question)].push_back(fmt::format("`{}`", question.id));
    }
    page += fmt::format("| [{}](languages/{}.md) | {} | {} | {} |\n", catalogue.language->title,
                        catalogue.language->name, fmt::join(ids["fork"], ", "),
                        fmt::join(ids["gap"], ", "), fmt::join(ids["quirk"], ", "));
  }
  for (const Catalogue& catalogue : catalogues) {
    page += fmt::format("\n## {}\n", catalogue.language->title);
    for (const CatalogueEntry& entry : catalogue.entries) {
      page += entry_markdown(*catalogue.language, entry);
    }
  }
  return page;
}

std::string examples_markdown(const std::vector<ExampleVerdict>& verdicts) {
  std::string page(examples_opening);
  for (const ExampleVerdict& verdict : verdicts) {
    const Language& language = *verdict.language;
    std::vector<std::string> always(verdict.is_possible ? 0 : 1, "every combination");
    std::vector<std::string> unless;
    for (const Exclusion& exclusion : verdict.exclusions) {
      const std::string reading = fmt::format("`{}`", language.describe(exclusion.choice));
      if (exclusion.rescue) {
        unless.push_back(fmt::format("{} unless `{}`", reading,
                                     fmt::join(language.describe(*exclusion.rescue), "` and `")));
      } else {
        always.push_back(reading);
      }
    }
    page += fmt::format("| `{}` | {} | {} |\n", verdict.name, fmt::join(always, ", "),
                        fmt::join(unless, "; "));
  }
  return page;
}

}  // namespace esodiff::cli
