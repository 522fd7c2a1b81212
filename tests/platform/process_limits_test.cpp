#include "platform/process_limits.hpp"

#include <gtest/gtest.h>
#include <sched.h>

#include "support/host.hpp"
#include "support/work_folder.hpp"

namespace smalti::platform {
namespace {

class CgroupQuota : public testing::Test {
 protected:
  void use_v2(const std::string& group, const std::string& mounted_subtree = "/") const {
    root.write("proc/self/cgroup", "0::" + group + "\n");
    root.write("proc/self/mountinfo", "22 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw\n30 22 0:26 " + mounted_subtree +
                                          " /sys/fs/cgroup rw,nosuid shared:4 master:2 - cgroup2 cgroup2 rw\n");
  }

  [[nodiscard]] std::optional<std::size_t> quota() const { return cgroup_cpu_quota(root.path()); }

  test::WorkFolder root;
};

TEST_F(CgroupQuota, IsAbsentWithoutProc) { EXPECT_EQ(quota(), std::nullopt); }

TEST_F(CgroupQuota, IsRoundedUp) {
  use_v2("/");
  for (const auto& [text, cpus] : {std::pair{"5000 100000\n", 1U}, {"200000 100000\n", 2U}, {"125000 50000\n", 3U}}) {
    root.write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), cpus) << text;
  }
}

TEST_F(CgroupQuota, IsAbsentIfUnlimitedOrUnreadable) {
  use_v2("/");
  for (const char* text : {"max 100000\n", "", "100000\n", "100000 0\n", "99999999999999999999999 1\n"}) {
    root.write("sys/fs/cgroup/cpu.max", text);
    EXPECT_EQ(quota(), std::nullopt) << text;
  }
}

TEST_F(CgroupQuota, IsTheTightestOfTheAncestors) {
  use_v2("/pods/pod:7/container");
  root.write("sys/fs/cgroup/pods/cpu.max", "1600000 100000\n");
  root.write("sys/fs/cgroup/pods/pod:7/cpu.max", "400000 100000\n");
  root.write("sys/fs/cgroup/pods/pod:7/container/cpu.max", "max 100000\n");
  root.write("sys/fs/cgroup/pods/sibling/cpu.max", "100000 100000\n");
  EXPECT_EQ(quota(), 4U);
}

TEST_F(CgroupQuota, IsFoundWhereOnlyASubtreeIsMounted) {
  use_v2("/docker/abc/job", "/docker/abc");
  root.write("sys/fs/cgroup/job/cpu.max", "300000 100000\n");
  EXPECT_EQ(quota(), 3U);
}

TEST_F(CgroupQuota, IgnoresAMountOfAnotherSubtree) {
  use_v2("/docker/abcd", "/docker/abc");
  root.write("sys/fs/cgroup/cpu.max", "300000 100000\n");
  EXPECT_EQ(quota(), std::nullopt);
}

TEST_F(CgroupQuota, IsReadFromTheCpuControllerOfVersionOne) {
  root.write("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/slurm/job\n0::/\n");
  root.write("proc/self/mountinfo",
             "35 32 0:32 / /cg/cpuset rw - cgroup cgroup rw,cpuset\n"
             "33 32 0:30 / /cg/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n");
  for (const auto& [folder, microseconds] : {std::pair{"cg/cpu,cpuacct", "-1\n"},
                                             {"cg/cpu,cpuacct/slurm/job", "600000\n"},
                                             {"cg/cpu,cpuacct/other", "100000\n"},
                                             {"cg/cpuset", "100000\n"}}) {
    root.write(std::string(folder) + "/cpu.cfs_quota_us", microseconds);
    root.write(std::string(folder) + "/cpu.cfs_period_us", "100000\n");
  }
  EXPECT_EQ(quota(), 6U);
}

using CgroupMemory = CgroupQuota;

TEST_F(CgroupMemory, IsTheTightestOfTheHardAndSoftLimitsOfTheAncestors) {
  use_v2("/pod/container");
  root.write("sys/fs/cgroup/pod/container/memory.max", "max\n");
  EXPECT_EQ(cgroup_memory_limit(root.path()), std::nullopt);
  root.write("sys/fs/cgroup/pod/memory.max", "8589934592\n");
  EXPECT_EQ(cgroup_memory_limit(root.path()), 8589934592U);
  root.write("sys/fs/cgroup/pod/container/memory.high", "1000000\n");
  EXPECT_EQ(cgroup_memory_limit(root.path()), 1000000U);
}

TEST_F(CgroupMemory, IsReadFromTheMemoryControllerOfVersionOne) {
  root.write("proc/self/cgroup", "4:memory:/slurm/job\n1:cpu:/\n");
  root.write("proc/self/mountinfo", "35 32 0:32 / /cg/memory rw - cgroup cgroup rw,memory\n");
  root.write("cg/memory/memory.limit_in_bytes", "9223372036854771712\n");
  root.write("cg/memory/slurm/job/memory.limit_in_bytes", "536870912\n");
  EXPECT_EQ(cgroup_memory_limit(root.path()), 536870912U);
}

TEST(UsableCpus, KeepToTheAffinityMask) {
  EXPECT_TRUE(test::holds_in_child([] {
    cpu_set_t one{};
    CPU_SET(static_cast<std::size_t>(sched_getcpu()), &one);
    return sched_setaffinity(0, sizeof one, &one) == 0 && usable_cpus() == 1;
  }));
}

}  // namespace
}  // namespace smalti::platform
