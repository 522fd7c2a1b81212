#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace smalti::platform {

/// The tightest CPU quota of this process's cgroups (v1 or v2) and their ancestors, rounded up to whole CPUs. Returns
/// nothing if there is no quota or it cannot be read. `root` is put before every path, for tests.
std::optional<std::size_t> cgroup_cpu_quota(const std::string& root = {});

/// The CPUs that the process's affinity mask and cgroup quota allow; at least 1. The quota is read once a process.
std::size_t usable_cpus();

}  // namespace smalti::platform
