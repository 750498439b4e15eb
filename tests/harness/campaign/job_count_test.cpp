#include "harness/campaign/job_count.hpp"

#include <gmock/gmock.h>
#include <sched.h>

#include <string>

#include "interpreters/core/error.hpp"

namespace esodiff::test {
namespace {

class JobCountTest : public testing::Test {
 protected:
  void put(const std::string& name, const std::string& content) {
    write_file_atomically(root.path() / name, content);
  }
  void join_v2(const std::string& group) {
    put("proc/self/cgroup", "0::" + group + "\n");
    put("proc/self/mountinfo",
        "20 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
        "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
  }
  void limit_v1(const std::string& folder, const std::string& quota) {
    put(folder + "/cpu.cfs_quota_us", quota + "\n");
    put(folder + "/cpu.cfs_period_us", "100000\n");
  }
  std::optional<std::uint64_t> quota() { return cpu_quota(root.path()); }

  TemporaryFolder root;
};

TEST_F(JobCountTest, TheDefaultKeepsToTheQuotaAndTheCores) {
  cpu_set_t cores;
  ASSERT_EQ(::sched_getaffinity(0, sizeof cores, &cores), 0);
  const unsigned core_count = CPU_COUNT(&cores);
  EXPECT_EQ(job_count({}, root.path()), core_count);
  join_v2("/");
  put("sys/fs/cgroup/cpu.max", "900000000 100000\n");
  EXPECT_EQ(job_count({}, root.path()), core_count);
  put("sys/fs/cgroup/cpu.max", "20000 100000\n");
  EXPECT_EQ(job_count({}, root.path()), 1U);
  EXPECT_EQ(job_count(7, root.path()), 7U);
}

TEST_F(JobCountTest, AChoiceOutOfRangeIsRefused) {
  EXPECT_THROW(static_cast<void>(job_count(0)), Error);
  EXPECT_THROW(static_cast<void>(job_count(1025)), Error);
}

TEST_F(JobCountTest, TheTightestOfNestedGroupsCountsRoundedUp) {
  join_v2("/a/b:c/d");
  put("sys/fs/cgroup/a/cpu.max", "800000 100000\n");
  put("sys/fs/cgroup/a/b:c/cpu.max", "125000 50000\n");
  put("sys/fs/cgroup/a/b:c/d/cpu.max", "max 100000\n");
  put("sys/fs/cgroup/a/sibling/cpu.max", "100000 100000\n");
  EXPECT_EQ(quota(), 3U);
  put("sys/fs/cgroup/a/b:c/d/cpu.max", "200000 100000\n");
  EXPECT_EQ(quota(), 2U);
}

TEST_F(JobCountTest, Version1IsFoundAmongOtherControllers) {
  put("proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/a/b\n0::/\n");
  put("proc/self/mountinfo",
      "31 20 0:27 / /set rw - cgroup cgroup rw,cpuset\n"
      "32 20 0:28 / /my\\040groups rw - cgroup cgroup rw,cpu,cpuacct\n"
      "33 20 0:29 / /unified rw - cgroup2 cgroup2 rw\n");
  limit_v1("set/a/b", "100000");
  limit_v1("my groups/other", "100000");
  limit_v1("my groups/a/b", "-1");
  EXPECT_EQ(quota(), std::nullopt);
  limit_v1("my groups/a", "400000");
  EXPECT_EQ(quota(), 4U);
}

TEST_F(JobCountTest, AContainerMountsOnlyItsOwnGroup) {
  put("proc/self/mountinfo", "32 20 0:28 /docker/mine /cpu ro - cgroup cgroup rw,cpu\n");
  limit_v1("cpu", "500000");
  limit_v1("cpu/inner", "300000");
  put("proc/self/cgroup", "1:cpu:/docker/mine\n");
  EXPECT_EQ(quota(), 5U);
  put("proc/self/cgroup", "1:cpu:/docker/mine/inner\n");
  EXPECT_EQ(quota(), 3U);
  put("proc/self/cgroup", "1:cpu:/docker/another\n");
  EXPECT_EQ(quota(), std::nullopt);
}

TEST_F(JobCountTest, WhatCannotBeReadIsNoQuota) {
  join_v2("/");
  for (const char* content : {"", "max 100000", "100000", "100000 0", "0 100000", "-5 -5", "x"}) {
    put("sys/fs/cgroup/cpu.max", content);
    EXPECT_EQ(quota(), std::nullopt) << content;
  }
  put("proc/self/mountinfo", "\n-\n - \n1 2 3 - cgroup2\n");
  EXPECT_EQ(quota(), std::nullopt);
}

}  // namespace
}  // namespace esodiff::test
