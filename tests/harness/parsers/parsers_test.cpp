// A quick, seeded stand-in for the fuzz_parsers target.
#include "harness/parsers/parsers.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "fuzz/random.hpp"
#include "tests/support/paths.hpp"

namespace esodiff::test {
namespace {

std::string damaged(Random& random, std::string bytes) {
  const std::vector<std::string> inserts{"-1",   "1e999",   "99999999999999999999",
                                         "null", "[]",      "{}",
                                         "\"\"", "\\u0000", "\\ud800",
                                         "\xFF", "\n",      "[[[[[[[["};
  for (int edits = random.between(1, 3); edits > 0 && !bytes.empty(); --edits) {
    const std::size_t at = random.below(bytes.size());
    const std::size_t length = random.below(12);
    switch (random.below(4)) {
      case 0:
        bytes[at] = static_cast<char>(bytes[at] ^ (1 << random.below(8)));
        break;
      case 1:
        bytes.erase(at, length);
        break;
      case 2:
        bytes.insert(at, bytes.substr(random.below(bytes.size()), length));
        break;
      default:
        bytes.replace(at, length % 3, random.pick_from(inserts));
    }
  }
  return bytes;
}

std::vector<std::string> contents_of(const std::string& folder) {
  std::map<fs::path, std::string> by_name;
  for (const auto& entry : fs::directory_iterator(source_folder() / folder)) {
    by_name[entry.path()] = read_file(entry.path());
  }
  std::vector<std::string> contents;
  contents.reserve(by_name.size());
  for (const auto& [name, content] : by_name) {
    contents.push_back(content);
  }
  return contents;
}

TEST(Parsers, TakeOrRefuseDamagedBytes) {
  const std::map<std::string_view, std::vector<std::string>> samples{
      {"source", contents_of("corpus/source-forms")},
      {"case", contents_of("corpus/turn/fast-paths")},
      {"finding", contents_of("tests/harness/store/format-1/findings")},
      {"record", contents_of("tests/harness/store/format-1/campaigns")},
      {"manifest", contents_of("oracles/manifests")},
      {"reply", {"halted 7 2 3 0\nab101", "error 12 0 0 5\noops!"}}};
  Random random(1);
  for (const Parser& parser : all_parsers()) {
    constexpr int trials = 3000;
    int taken = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const std::string bytes = damaged(random, random.pick_from(samples.at(parser.name)));
      ASSERT_NO_THROW(taken += feed(parser, bytes) ? 1 : 0) << parser.name << ": " << bytes;
    }
    EXPECT_GT(taken, trials / 100) << parser.name;
    EXPECT_LT(taken, trials) << parser.name;
  }
}

TEST(Parsers, RefuseWhatTripsTheTomlLibrary) {
  const Parser& parser = *std::ranges::find(all_parsers(), "manifest", &Parser::name);
  for (const char* text : {"\uFEFE+\n#", "\u00E9 = 1", "[\n", "[[!"}) {
    EXPECT_FALSE(feed(parser, text)) << text;
  }
}

TEST(Parsers, RefuseDeepNesting) {
  for (const Parser& parser : all_parsers()) {
    for (const std::string start : {"", "a = ", R"({"format": 1, "program": )"}) {
      const std::string nest = start + std::string(500'000, '[') + std::string(500'000, ']') + '}';
      EXPECT_EQ(feed(parser, nest), parser.name == "source") << parser.name;
    }
  }
}

}  // namespace
}  // namespace esodiff::test
