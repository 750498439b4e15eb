// Which of two findings with one id a folder keeps.
#include "harness/store/merge.hpp"

#include <gtest/gtest.h>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

class OneIdTwice : public testing::Test {
 protected:
  Store saved(const char* name, const char* program, std::uint64_t slot,
              const char* fingerprint = "first") {
    Store store(folder_.path() / name);
    store.save(Finding{.test_case = Case(find_language("turn"), program),
                       .oracle = {.name = "optimized"},
                       .oracle_name = "optimized",
                       .origin = {"generator", 1, slot},
                       .fingerprint = fingerprint});
    return store;
  }

  static std::string program_in(const Store& store) {
    return store.load().findings.at(0).test_case.program;
  }

  TemporaryFolder folder_;
};

TEST_F(OneIdTwice, ALaterRunKeepsTheSmaller) {
  saved("out", ">..", 5);
  EXPECT_EQ(program_in(saved("out", ">....", 1)), ">..");
  EXPECT_EQ(program_in(saved("out", ">", 9)), ">");
}

TEST_F(OneIdTwice, AChangedSubjectInheritsNothingAndNothingIsLost) {
  saved("out", ">", 1);
  EXPECT_EQ(program_in(saved("out", ">....", 1, "second")), ">....");
  const fs::directory_iterator earlier(folder_.path() / "out/superseded");
  EXPECT_EQ(load_finding(earlier->path()).test_case.program, ">");
}

TEST_F(OneIdTwice, MergeKeepsTheSmallest) {
  std::vector<Store> sources;
  sources.push_back(saved("large", ">....", 1));
  const Store target = saved("all", ">..", 5);
  EXPECT_EQ(merge_stores(target, sources).findings.at(0).test_case.program, ">..");
  sources.push_back(saved("small", ">", 9));
  EXPECT_EQ(merge_stores(target, sources).findings.at(0).test_case.program, ">");
}

}  // namespace
}  // namespace esodiff
