#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <string>

namespace smalti::platform {

/// The tightest CPU quota of this process's cgroups (v1 or v2) and their ancestors, rounded up to whole CPUs. Returns
/// nothing if there is no quota or it cannot be read. `root` is put before every path, for tests.
std::optional<std::size_t> cgroup_cpu_quota(const std::string& root = {});

/// The CPUs that the process's affinity mask and cgroup quota allow; at least 1. The quota is read once a process.
std::size_t usable_cpus();

/// The tightest limit in bytes on the memory of the same cgroups, or nothing.
std::optional<std::size_t> cgroup_memory_limit(const std::string& root = {});

/// How many more bytes this process may take.
struct MemoryRoom {
  std::size_t installed = 0;  ///< All the memory of the machine, used or not.
  std::size_t resident = 0;   ///< For pages that are touched. Past it the process may be killed.
  /// For all that is allocated, touched or not. Past it allocations fail.
  std::size_t address_space = std::numeric_limits<std::size_t>::max();

  bool limits_address_space() const { return address_space != std::numeric_limits<std::size_t>::max(); }
};

MemoryRoom memory_room();

/// Keeps the allocator from giving each new thread a heap of its own, which reserves tens of megabytes, and from
/// holding on to large blocks that are freed. That costs some time. It affects the whole process, so only a program may
/// call it.
void make_heap_frugal();

/// Gives the heap's free pages back to the system.
void trim_heap();

}  // namespace smalti::platform
