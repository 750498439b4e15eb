#include "harness/parsers/parsers.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "harness/store/finding.hpp"
#include "harness/store/record.hpp"
#include "interpreters/core/source_text.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/external/manifest.hpp"
#include "oracles/external/protocol.hpp"

namespace esodiff {
namespace {

void require(bool holds, const char* complaint) {
  if (!holds) {
    throw std::logic_error(complaint);
  }
}

void try_source(std::string_view bytes) {
  require(is_utf8(load_source(bytes, bytes.size() % 2 == 0).text), "the loader gave no UTF-8");
}

void try_case(std::string_view bytes) {
  const CaseFile file = parse_case(bytes);
  require(parse_case(format_case(file)) == file, "saving a case changed it");
}

void try_finding(std::string_view bytes) {
  const Finding finding = parse_finding(bytes);
  const std::string saved = to_text(to_json(finding));
  require(to_text(to_json(parse_finding(saved))) == saved, "saving a finding changed it");
  require(finding.id().find('/') == std::string::npos, "a finding's id is a path");
}

void try_record(std::string_view bytes) {
  const std::string saved = format_record(parse_record(bytes));
  require(format_record(parse_record(saved)) == saved, "saving a record changed it");
}

void try_manifest(std::string_view bytes) {
  const Manifest manifest = parse_manifest(bytes);
  require(manifest.language != nullptr && !manifest.command.empty(), "a manifest is not whole");
}

void try_reply(std::string_view bytes) {
  constexpr std::size_t most_output = 1024;
  if (const std::optional<WorkerReply> reply = parse_reply(bytes, most_output)) {
    require(reply->size <= bytes.size() && reply->answer.outcome.output.size() <= most_output,
            "a reply is too long");
    require(!parse_reply(bytes.substr(0, reply->size - 1), most_output),
            "a part of a reply parses");
  }
}

constexpr auto parsers = std::to_array<Parser>({{"source", try_source},
                                                {"case", try_case},
                                                {"finding", try_finding},
                                                {"record", try_record},
                                                {"manifest", try_manifest},
                                                {"reply", try_reply}});

}  // namespace

std::span<const Parser> all_parsers() { return parsers; }

bool feed(const Parser& parser, std::string_view bytes) try {
  parser.read(bytes);
  return true;
} catch (const Error&) {
  return false;
}

}  // namespace esodiff
