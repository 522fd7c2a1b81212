// Reads the limits from /proc and the cgroup file system, as the Linux manual pages cgroups(7) and proc(5) describe
// them.

#include "platform/process_limits.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <string_view>
#include <thread>
#include <vector>

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace smalti::platform {
namespace {

enum class CgroupVersion { v1, v2 };

std::vector<std::string> read_lines(const std::string& path) {
  std::vector<std::string> lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    lines.push_back(line);
  }
  return lines;
}

std::string first_line(const std::string& path) {
  const std::vector<std::string> lines = read_lines(path);
  return lines.empty() ? std::string() : lines.front();
}

/// Removes the text up to the next `separator` from `rest`, and returns it.
std::string_view take_field(std::string_view& rest, char separator) {
  const std::string_view field = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(rest.size(), field.size() + 1));
  return field;
}

bool lists(std::string_view names, std::string_view name) {
  while (!names.empty()) {
    if (take_field(names, ',') == name) {
      return true;
    }
  }
  return false;
}

/// Returns 0 for "max", "-1" and any other text that is not a count.
std::size_t parse_count(std::string_view text) {
  std::size_t count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

std::optional<std::size_t> tighter(std::optional<std::size_t> a, std::optional<std::size_t> b) {
  return !a || (b && *b < *a) ? b : a;
}

std::optional<std::size_t> quota_in_folder(const std::string& folder, CgroupVersion version) {
  const std::string text = version == CgroupVersion::v2 ? first_line(folder + "/cpu.max")
                                                        : first_line(folder + "/cpu.cfs_quota_us") + ' ' +
                                                              first_line(folder + "/cpu.cfs_period_us");
  std::string_view rest = text;
  const std::size_t quota = parse_count(take_field(rest, ' '));
  const std::size_t period = parse_count(rest);
  if (quota == 0 || period == 0) {
    return std::nullopt;
  }
  return (quota - 1) / period + 1;
}

/// Past memory.high a process is not killed, but is slowed almost to a stop.
std::optional<std::size_t> memory_limit_in_folder(const std::string& folder, CgroupVersion version) {
  const auto bytes_in = [&](const char* file) {
    const std::size_t bytes = parse_count(first_line(folder + file));
    return bytes > 0 ? std::optional(bytes) : std::nullopt;
  };
  return version == CgroupVersion::v2 ? tighter(bytes_in("/memory.max"), bytes_in("/memory.high"))
                                      : bytes_in("/memory.limit_in_bytes");
}

/// One kind of resource that cgroups limit.
struct CgroupController {
  std::string_view name;
  std::optional<std::size_t> (*limit_in_folder)(const std::string& folder, CgroupVersion version);
};

/// A line of mountinfo.
struct Mount {
  std::string_view subtree;  ///< The part of the hierarchy that is mounted.
  std::string_view folder;
  std::string_view type;
  std::string_view options;
};

Mount parse_mount(std::string_view line) {
  std::array<std::string_view, 5> fields;
  for (std::string_view& field : fields) {
    field = take_field(line, ' ');
  }
  while (!line.empty() && take_field(line, ' ') != "-") {
  }
  const std::string_view type = take_field(line, ' ');
  take_field(line, ' ');
  return {.subtree = fields[3] == "/" ? "" : fields[3], .folder = fields[4], .type = type, .options = line};
}

/// The tightest limit from `group` up to the top of what `mount` shows.
std::optional<std::size_t> limit_under_mount(const std::string& root, const Mount& mount, std::string_view group,
                                             const CgroupController& controller, CgroupVersion version) {
  const bool has_controller = version == CgroupVersion::v2
                                  ? mount.type == "cgroup2"
                                  : mount.type == "cgroup" && lists(mount.options, controller.name);
  if (!has_controller || !(std::string(group) + '/').starts_with(std::string(mount.subtree) + '/')) {
    return std::nullopt;
  }
  const std::string top = root + std::string(mount.folder);
  std::optional<std::size_t> limit = controller.limit_in_folder(top, version);
  for (group.remove_prefix(mount.subtree.size()); group.size() > 1; group = group.substr(0, group.rfind('/'))) {
    limit = tighter(limit, controller.limit_in_folder(top + std::string(group), version));
  }
  return limit;
}

std::optional<std::size_t> cgroup_limit(const std::string& root, const CgroupController& controller) {
  const std::vector<std::string> mounts = read_lines(root + "/proc/self/mountinfo");
  std::optional<std::size_t> limit;
  for (const std::string& line : read_lines(root + "/proc/self/cgroup")) {
    std::string_view group = line;  // "hierarchy:controllers:path"
    take_field(group, ':');
    const std::string_view controllers = take_field(group, ':');
    if (controllers.empty() || lists(controllers, controller.name)) {
      const CgroupVersion version = controllers.empty() ? CgroupVersion::v2 : CgroupVersion::v1;
      for (const std::string& mount : mounts) {
        limit = tighter(limit, limit_under_mount(root, parse_mount(mount), group, controller, version));
      }
    }
  }
  return limit;
}

std::optional<std::size_t> resource_limit(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? std::optional<std::size_t>(limit.rlim_cur)
             : std::nullopt;
}

std::size_t cpus_in_affinity_mask() {
  // One cpu_set_t holds 1,024 CPUs, and the call fails if the kernel's mask is longer than ours.
  std::array<cpu_set_t, 8> mask{};
  if (sched_getaffinity(getpid(), sizeof mask, mask.data()) != 0) {
    return std::max(1U, std::thread::hardware_concurrency());
  }
  return static_cast<std::size_t>(CPU_COUNT_S(sizeof mask, mask.data()));
}

}  // namespace

std::optional<std::size_t> cgroup_cpu_quota(const std::string& root) {
  return cgroup_limit(root, {"cpu", quota_in_folder});
}

std::optional<std::size_t> cgroup_memory_limit(const std::string& root) {
  return cgroup_limit(root, {"memory", memory_limit_in_folder});
}

MemoryRoom memory_room() {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> mapped_pages >> resident_pages;
  const auto left_of = [&](std::size_t limit, std::size_t pages) { return limit - std::min(limit, pages * page); };
  const std::size_t installed = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page;
  MemoryRoom room{installed, left_of(*tighter(installed, cgroup_memory_limit()), resident_pages)};
  if (const std::optional<std::size_t> limit = tighter(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA))) {
    room.address_space = left_of(*limit, mapped_pages);
  }
  return room;
}

void make_heap_frugal() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, 256 << 10);
#endif
}

void trim_heap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

std::size_t usable_cpus() {
  static const std::optional<std::size_t> quota = cgroup_cpu_quota();
  const std::size_t cpus = cpus_in_affinity_mask();
  return std::min(cpus, quota.value_or(cpus));
}

}  // namespace smalti::platform
