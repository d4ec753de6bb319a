// Tests reading CPU quotas from mock control-group files.
#include "core/system/resource_limits.hpp"

#include <fstream>
#include <map>

#include "support/catch.hpp"
#include "support/scratch_folder.hpp"

namespace ramify {
namespace {

/// Writes the files, given as path and contents, under a mock root and returns the quota found
/// there.
std::optional<int> quota_among(const std::map<std::string, std::string>& files) {
  const ScratchFolder root;
  for (const auto& [name, text] : files) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
  }
  return control_group_quota(root.path());
}

TEST_CASE("in cgroup version 2 the tightest quota of any ancestor applies, rounded up") {
  CHECK(quota_among({{"proc/self/cgroup", "0::/farm/job/task\n"},
                     {"sys/fs/cgroup/farm/cpu.max", "800000 100000\n"},
                     {"sys/fs/cgroup/farm/job/cpu.max", "250000 100000\n"},
                     {"sys/fs/cgroup/farm/job/task/cpu.max", "max 100000\n"}}) == 3);
}

TEST_CASE("in cgroup version 1 a container finds its quota at the root of its own mount") {
  CHECK(quota_among({{"proc/self/cgroup", "5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a\n"},
                     {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n"},
                     {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"}}) == 1);
}

TEST_CASE("without a quota there is no cap") {
  CHECK_FALSE(quota_among({}));
  CHECK_FALSE(quota_among({{"proc/self/cgroup", "1:cpu:/\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n"},
                           {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"}}));
}

TEST_CASE("a version 1 quota is found whichever way round the controllers are named") {
  const std::string mount = GENERATE("cpu,cpuacct", "cpuacct,cpu", "cpu");
  const std::string folder = "sys/fs/cgroup/" + mount + "/job/";
  CHECK(quota_among({{"proc/self/cgroup", "4:cpuacct,cpu:/job\n"},
                     {folder + "cpu.cfs_quota_us", "200000\n"},
                     {folder + "cpu.cfs_period_us", "100000\n"}}) == 2);
}

}  // namespace
}  // namespace ramify
