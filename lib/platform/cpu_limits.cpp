// Reads the limits from /proc and the cgroup file system, as the Linux manual pages cgroups(7) and proc(5) describe
// them.

#include "platform/cpu_limits.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <fstream>
#include <string_view>
#include <thread>
#include <vector>

#include <sched.h>
#include <unistd.h>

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

bool lists_cpu(std::string_view names) {
  while (!names.empty()) {
    if (take_field(names, ',') == "cpu") {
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

/// The tightest quota from `group` up to the top of what `mount` shows.
std::optional<std::size_t> quota_under_mount(const std::string& root, const Mount& mount, std::string_view group,
                                             CgroupVersion version) {
  const bool controls_cpu =
      version == CgroupVersion::v2 ? mount.type == "cgroup2" : mount.type == "cgroup" && lists_cpu(mount.options);
  if (!controls_cpu || !(std::string(group) + '/').starts_with(std::string(mount.subtree) + '/')) {
    return std::nullopt;
  }
  const std::string top = root + std::string(mount.folder);
  std::optional<std::size_t> quota = quota_in_folder(top, version);
  for (group.remove_prefix(mount.subtree.size()); group.size() > 1; group = group.substr(0, group.rfind('/'))) {
    quota = tighter(quota, quota_in_folder(top + std::string(group), version));
  }
  return quota;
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
  const std::vector<std::string> mounts = read_lines(root + "/proc/self/mountinfo");
  std::optional<std::size_t> quota;
  for (const std::string& line : read_lines(root + "/proc/self/cgroup")) {
    std::string_view group = line;  // "hierarchy:controllers:path"
    take_field(group, ':');
    const std::string_view controllers = take_field(group, ':');
    if (controllers.empty() || lists_cpu(controllers)) {
      const CgroupVersion version = controllers.empty() ? CgroupVersion::v2 : CgroupVersion::v1;
      for (const std::string& mount : mounts) {
        quota = tighter(quota, quota_under_mount(root, parse_mount(mount), group, version));
      }
    }
  }
  return quota;
}

std::size_t usable_cpus() {
  static const std::optional<std::size_t> quota = cgroup_cpu_quota();
  const std::size_t cpus = cpus_in_affinity_mask();
  return std::min(cpus, quota.value_or(cpus));
}

}  // namespace smalti::platform
