#include "core/parallel/control_group.hpp"

#include <map>
#include <string>

#include <gtest/gtest.h>
#include <unistd.h>

#include "core/io/output_file.hpp"

namespace polyrate {
namespace {

const std::string unified = "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n";

/// The allowance on a mock machine with these files.
GroupAllowance allowance_with(const std::map<std::string, std::string>& files) {
  const std::filesystem::path root = testing::TempDir() + "groups" + std::to_string(getpid());
  for (const auto& [name, text] : files) write_file(root / name, text);
  const GroupAllowance allowance = group_allowance(root);
  std::filesystem::remove_all(root);
  return allowance;
}

TEST(ControlGroup, APathMayHoldColons) {
  const auto allowance = allowance_with({{"proc/self/mountinfo", unified},
                                         {"proc/self/cgroup", "0::/pods/a.slice:cri:12\n"},
                                         {"sys/fs/cgroup/pods/a.slice:cri:12/memory.max", "900\n"},
                                         {"sys/fs/cgroup/12/memory.max", "5\n"}});
  EXPECT_EQ(allowance.bytes, 900);
  EXPECT_EQ(allowance.cores, HUGE_VAL);
}

TEST(ControlGroup, TheTightestGroupCountsLessWhatItCannotReclaim) {
  const auto allowance =
      allowance_with({{"proc/self/mountinfo", unified},
                      {"proc/self/cgroup", "0::/job/step\n"},
                      {"sys/fs/cgroup/job/memory.max", "max\n"},
                      {"sys/fs/cgroup/job/memory.high", "1000\n"},
                      {"sys/fs/cgroup/job/memory.current", "900\n"},
                      {"sys/fs/cgroup/job/memory.stat",
                       "anon 500\nfile 400\nactive_file 100\ninactive_file 200\n"},
                      {"sys/fs/cgroup/job/cpu.max", "150000 100000\n"},
                      {"sys/fs/cgroup/job/step/memory.max", "800\n"},
                      {"sys/fs/cgroup/job/step/cpu.max", "max 100000\n"}});
  EXPECT_EQ(allowance.bytes, 400);
  EXPECT_EQ(allowance.cores, 1.5);
}

TEST(ControlGroup, VersionOneIsFoundWhereAContainerMountsIt) {
  const auto allowance = allowance_with(
      {{"proc/self/mountinfo",
        "1 0 0:1 /docker/7 /my\\040groups/m ro - cgroup cgroup rw,memory\n"
        "2 0 0:2 /docker/7 /c ro master:1 - cgroup cgroup rw,cpuacct,cpu\n"
        "3 0 0:3 /docker/8 /stranger ro - cgroup cgroup rw,memory\n"},
       {"proc/self/cgroup", "4:memory:/docker/7/in\n3:cpuset:/\n2:cpu,cpuacct:/docker/7\n0::/\n"},
       {"my groups/m/memory.limit_in_bytes", "9223372036854771712\n"},
       {"my groups/m/in/memory.limit_in_bytes", "700\n"},
       {"my groups/m/in/memory.usage_in_bytes", "300\n"},
       {"my groups/m/in/memory.stat", "inactive_file 1\ntotal_inactive_file 100\n"},
       {"stranger/memory.limit_in_bytes", "1\n"},
       {"c/cpu.cfs_quota_us", "50000\n"},
       {"c/cpu.cfs_period_us", "100000\n"}});
  EXPECT_EQ(allowance.bytes, 500);
  EXPECT_EQ(allowance.cores, 0.5);
}

TEST(ControlGroup, NothingIsLimitedWithoutFiles) {
  const auto allowance = allowance_with({{"proc/self/cgroup", "nonsense\n"}});
  EXPECT_EQ(allowance.bytes, HUGE_VAL);
  EXPECT_EQ(allowance.cores, HUGE_VAL);
}

}  // namespace
}  // namespace polyrate
