// write_seeds CORPUS OUT: for each language, the saved cases in its fuzz target's own format, in
// the folder OUT/fuzz_LANG, and the dictionary OUT/fuzz_LANG.dict.
#include <fmt/core.h>

#include "fuzz/libfuzzer/case_bytes.hpp"
#include "fuzz/toolkit.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

std::string dictionary_of(const Language& language) {
  std::string dictionary;
  for (const char32_t cell : std::u32string(toolkit_of(language).alphabet) + U'\n') {
    dictionary += '"';
    for (const unsigned char byte : encode_utf8({&cell, 1})) {
      dictionary += fmt::format("\\x{:02X}", byte);
    }
    dictionary += "\"\n";
  }
  return dictionary;
}

void write_seeds(const Language& language, const fs::path& corpus, const fs::path& out) {
  const std::string target = fmt::format("fuzz_{}", language.name);
  int count = 0;
  for (const fs::path& path : case_files_in(corpus / language.name)) {
    write_file_atomically(out / target / fmt::format("{}-{}", ++count, path.stem().string()),
                          case_to_bytes(load_case(path).test_case));
  }
  if (count == 0) {
    throw Error(fmt::format("{} has no case of {}", corpus.string(), language.name));
  }
  write_file_atomically(out / (target + ".dict"), dictionary_of(language));
}

}  // namespace
}  // namespace esodiff

int main(int count, char** words) {
  try {
    if (count != 3) {
      throw esodiff::Error("give the corpus and a folder to write to");
    }
    for (const esodiff::Language* language : esodiff::all_languages()) {
      esodiff::write_seeds(*language, words[1], words[2]);
    }
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "write_seeds: %s\n", error.what());
    return 2;
  }
}
