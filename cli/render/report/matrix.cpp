// The matrix of a language's ambiguities against the oracles, with a witness for each value.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/report/exhibit.hpp"
#include "cli/render/report/sections.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli::report {
namespace {

struct Column {
  std::string oracle;
  std::string basis;                          // How the values are known.
  std::map<std::string, std::string> values;  // By the id of the Question.
};

Column profile_column(const Language& language, const Profile& profile) {
  Column column{std::string(profile.name), "its profile"};
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    column.values.emplace(question.id, question.values[profile.readings[at]]);
  }
  return column;
}

std::vector<Column> inferred_columns(const Language& language, const std::vector<Record>& records) {
  std::vector<Column> columns;
  for (const Record& record : records) {
    for (const OracleNote& note : record.oracles) {
      if (note.language == language.name && !note.inferred.empty()) {
        const Column column{oracle_title(note.oracle), "inferred " + record.started, note.inferred};
        std::erase_if(columns, [&](const Column& earlier) {
          return earlier.oracle == column.oracle && earlier.values == column.values;
        });
        columns.push_back(column);
      }
    }
  }
  return columns;
}

std::vector<Column> columns_of(const Language& language, const StoreContents& contents) {
  const std::vector<Column> inferred = inferred_columns(language, contents.records);
  std::map<std::string, std::map<std::string, std::set<std::string>>> explained;
  for (const Finding& finding : contents.findings) {
    const std::string oracle = oracle_title(finding.oracle_name);
    if (finding.test_case.language == &language &&
        std::ranges::count(inferred, oracle, &Column::oracle) == 0) {
      for (const std::string& assignment : finding.explained_by) {
        const Choice choice = language.parse_choice(assignment);
        const Question& question = language.questions[choice.question];
        explained[oracle][std::string(question.id)].emplace(question.values[choice.value]);
      }
    }
  }

  std::vector<Column> columns;
  columns.reserve(language.profiles.size() + explained.size() + inferred.size());
  for (const Profile& profile : language.profiles) {
    columns.push_back(profile_column(language, profile));
  }
  for (const auto& [oracle, answers] : explained) {
    columns.push_back({oracle, "from the findings"});
    for (const auto& [id, values] : answers) {
      columns.back().values[id] = fmt::to_string(fmt::join(values, ", "));
    }
  }
  columns.insert(columns.end(), inferred.begin(), inferred.end());
  return columns;
}

Json witness_data(const CatalogueEntry& entry, const Witness& witness) {
  Side standard = engine_side("reference", witness.test_case);
  standard.subject.readings[witness.choice.question] = 0;
  Json data =
      exhibit_of(standard.subject, pair_up(standard, engine_side("reference", witness.test_case)));
  data["basis"] = entry.question->basis;
  for (std::size_t value = 0; value < witness.results.size(); ++value) {
    data["results"].push_back(
        Json::array({entry.question->values[value],
                     value < entry.question->meanings.size() ? entry.question->meanings[value] : "",
                     describe(witness.results[value])}));
  }
  return data;
}

Json matrix_data(const Language& language, const std::vector<Column>& columns,
                 const std::vector<CatalogueEntry>& catalogue) {
  Json data{{"language", language.title}, {"columns", Json::array()}, {"rows", Json::array()}};
  for (const Column& column : columns) {
    data["columns"].push_back(
        {{"oracle", column.oracle}, {"basis", column.basis}, {"values", column.values}});
  }
  for (const Question& question : language.questions) {
    data["rows"].push_back({{"id", question.id},
                            {"text", question.text},
                            {"quirk", question.is_quirk},
                            {"values", question.values},
                            {"witnesses", Json::object()}});
  }
  for (const CatalogueEntry& entry : catalogue) {
    for (const Witness& witness : entry.witnesses) {
      const std::string value(entry.question->values[witness.choice.value]);
      data["rows"][witness.choice.question]["witnesses"][value] = witness_data(entry, witness);
    }
  }
  return data;
}

bool was_tested(const Language& language, const StoreContents& contents) {
  const auto is_in_record = [&](const Record& record) {
    return std::ranges::count(record.rows, language.name, &TallyRow::language) > 0;
  };
  const auto is_in_finding = [&](const Finding& finding) {
    return finding.test_case.language == &language;
  };
  return std::ranges::any_of(contents.records, is_in_record) ||
         std::ranges::any_of(contents.findings, is_in_finding);
}

}  // namespace

Json matrix_section(const StoreContents& contents, std::vector<std::string>& problems) {
  Json matrices = Json::array();
  for (const Language* language : all_languages()) {
    if (!was_tested(*language, contents)) {
      continue;
    }
    std::vector<CatalogueEntry> catalogue;
    try {
      catalogue = load_catalogue(*language);
    } catch (const Error& error) {
      problems.emplace_back(error.what());
    }
    matrices.push_back(matrix_data(*language, columns_of(*language, contents), catalogue));
  }
  return matrices;
}

}  // namespace esodiff::cli::report
