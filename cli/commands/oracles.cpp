// esodiff oracles: which originals are ready, and what to do about the others.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/command.hpp"
#include "cli/render/terminal.hpp"
#include "harness/store/recording.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/external/config.hpp"
#include "oracles/external/open.hpp"
#include "oracles/external/originals.hpp"
#include "oracles/external/upstream.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

constexpr std::size_t cases_in_a_recording = 300;

struct Readiness {
  Manifest manifest;
  std::string path;
  std::string revision;
  bool is_checked_source = true;  // The one that the manifest was written for.
  std::string problem;
};

// Ready means that it has been started, not merely found.
Readiness try_oracle(const std::string& argument) {
  const OracleSpec spec = parse_oracle_spec(argument);
  const bool is_manifest = spec.name == "manifest";
  Readiness result{is_manifest ? read_manifest(spec.path) : original_manifest(spec.name),
                   spec.path};
  try {
    result.revision = open_external(spec, nullptr).revision;
    if (!is_manifest) {
      const Upstream& upstream = *result.manifest.upstream;
      result.is_checked_source =
          checksum_of(find_upstream_file(upstream, spec.path)) == upstream.checksum;
    }
  } catch (const Error& error) {
    throw_if_interrupted();
    result.problem = error.what();
  }
  return result;
}

Json readiness_to_json(const Readiness& oracle) {
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  const Manifest& manifest = oracle.manifest;
  const Upstream upstream = manifest.upstream.value_or(Upstream());
  return {{"name", manifest.name},
          {"language", manifest.language->name},
          {"ready", oracle.problem.empty()},
          {"problem", or_null(oracle.problem)},
          {"path", or_null(oracle.path)},
          {"revision", or_null(oracle.revision)},
          {"checked_revision", or_null(upstream.revision)},
          {"differs_from_checked", !oracle.is_checked_source},
          {"home", or_null(upstream.home)},
          {"second_opinion", manifest.is_second_opinion},
          {"profile", manifest.language->describe(manifest.profile)}};
}

std::string readiness_to_text(const Readiness& oracle) {
  const std::string& name = oracle.manifest.name;
  if (!oracle.problem.empty()) {
    const std::size_t repeated = oracle.problem.starts_with(name + ": ") ? name.size() + 2 : 0;
    return fmt::format("{:<20} {}  {}\n", name, paint(Colour::yellow, "not ready"),
                       oracle.problem.substr(repeated));
  }
  std::string text = fmt::format("{:<20} {}      {:<14}  {}\n", name, paint(Colour::green, "ready"),
                                 oracle.revision, printable(oracle.path));
  if (!oracle.is_checked_source) {
    text += fmt::format("{:<31} its source is not that of {}, which its profile describes\n", "",
                        oracle.manifest.upstream->revision);
  }
  return text;
}

class OraclesCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Show which original interpreters are ready, and remember where they are",
            "Each oracle is started once. Exit status: 2 when one that you name is not ready.",
            {"esodiff oracles", "esodiff oracles --remember turn-java=Turn.java",
             "esodiff oracles my-interpreter.toml"}};
  }

  void declare(Arguments& arguments) override {
    arguments.list("ORACLE", names_, "NAME, NAME=PATH or a .toml manifest; without any, all");
    arguments.option("--remember", remembered_, "NAME=PATH",
                     "Keep the path in the config file, if the oracle starts");
    arguments.option("--forget", forgotten_, "NAME", "Take the path out of the config file");
    arguments.option("--record", recording_, "FOLDER",
                     "Write each oracle's results on a few hundred cases to FOLDER/NAME.jsonl");
    arguments.flag("--json", json_, "Print one JSON object");
  }

  int run() override {
    catch_interrupts();
    for (const std::string& name : forgotten_) {
      remember_path(original_manifest(name).name, std::nullopt);
    }
    std::vector<Readiness> oracles;
    oracles.reserve(remembered_.size() + names_.size());
    for (const std::string& argument : remembered_) {
      oracles.push_back(remember(argument));
    }
    const bool lists_all = names_.empty() && remembered_.empty();
    for (const Original& original : lists_all ? known_originals() : std::vector<Original>()) {
      names_.push_back(original.name);
    }
    bool all_ready = true;
    for (const std::string& argument : names_) {
      const bool is_ready = oracles.emplace_back(try_oracle(argument)).problem.empty();
      all_ready = all_ready && is_ready;
      if (is_ready && !recording_.empty()) {
        record(open_external(parse_oracle_spec(argument), nullptr));
      }
    }
    show(oracles);
    return all_ready || (lists_all && recording_.empty()) ? exit_status::nothing_wrong
                                                          : exit_status::could_not;
  }

  static Readiness remember(const std::string& argument) {
    if (argument.find('=') == std::string::npos || names_a_manifest(argument)) {
      throw Error(fmt::format("--remember takes NAME=PATH, not '{}'", printable(argument)));
    }
    Readiness oracle = try_oracle(argument);
    if (!oracle.problem.empty()) {
      throw Error(oracle.problem);
    }
    remember_path(oracle.manifest.name, oracle.path);
    say(fmt::format("Remembered in {}\n", config_file().string()));
    if (configured_path(oracle.manifest.name) != fs::path(oracle.path)) {
      warn(variable_for(oracle.manifest.name) + " is set, and comes before the config file");
    }
    return oracle;
  }

  void record(const OracleSource& source) const {
    const fs::path file = fs::path(recording_) / (source.name + ".jsonl");
    write_file_atomically(file, record_oracle(source, cases_in_a_recording));
    say(fmt::format("Recorded {}\n", file.string()));
  }

  void show(const std::vector<Readiness>& oracles) const {
    Json json{{"config", config_file().string()}, {"oracles", Json::array()}};
    std::string text;
    for (const Readiness& oracle : oracles) {
      json["oracles"].push_back(readiness_to_json(oracle));
      text += readiness_to_text(oracle);
    }
    print(json_ ? to_text(json) : text);
  }

  std::vector<std::string> names_;
  std::vector<std::string> remembered_;
  std::vector<std::string> forgotten_;
  std::string recording_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> oracles_command() { return std::make_unique<OraclesCommand>(); }

}  // namespace esodiff::cli
