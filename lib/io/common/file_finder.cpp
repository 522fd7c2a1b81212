#include "io/common/file_finder.hpp"

#include <algorithm>
#include <array>
#include <system_error>
#include <vector>

#include "io/common/ascii.hpp"
#include "io/common/unicode.hpp"

namespace smalti::io {
namespace {

namespace fs = std::filesystem;

std::string folded(std::string_view name) { return lower_case(as_utf8(name)); }

// The last components of a path. They are few, since trying every suffix of them takes quadratic time.
std::vector<std::string_view> last_steps_of(std::string_view name) {
  constexpr std::ptrdiff_t most_steps = 16;
  std::vector<std::string_view> steps;
  while (!name.empty()) {
    const std::string_view step = name.substr(0, name.find_first_of("/\\"));
    if (!step.empty() && step != ".") {
      steps.push_back(step);
    }
    name.remove_prefix(std::min(step.size() + 1, name.size()));
  }
  return {steps.end() - std::min(std::ssize(steps), most_steps), steps.end()};
}

std::optional<fs::path> if_regular(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored) ? std::optional(path) : std::nullopt;
}

}  // namespace

std::optional<fs::path> FileFinder::find(const fs::path& folder, std::string_view name) {
  std::optional<fs::path> path = search(folder, name);
  if (path) {
    found_.insert(*path);
  }
  return path;
}

std::optional<fs::path> FileFinder::search(const fs::path& folder, std::string_view name) {
  constexpr std::size_t longest_path = 4096;
  if (name.size() >= 2 && name.front() == '"' && name.back() == '"') {
    name = name.substr(1, name.size() - 2);
  }
  if (name.size() > longest_path || name.find('\0') != std::string_view::npos) {
    return std::nullopt;
  }
  if (auto exact = if_regular(folder / name)) {
    return exact;
  }
  const std::vector<std::string_view> steps = last_steps_of(name);
  for (std::size_t first = 0; first < steps.size(); ++first) {
    if (auto found = follow(folder, std::span(steps).subspan(first))) {
      return found;
    }
  }
  if (steps.empty()) {
    return std::nullopt;
  }
  const std::array<std::string_view, 3> beside{"..", "textures", steps.back()};
  const auto inside = follow(folder, std::span(beside).subspan(1));
  return inside ? inside : follow(folder, beside);
}

std::optional<fs::path> FileFinder::follow(fs::path path, std::span<const std::string_view> steps) {
  for (const std::string_view step : steps) {
    if (std::error_code ignored; fs::exists(path / step, ignored)) {
      path /= step;
      continue;
    }
    const Listing& names = listing(path);
    const auto match = names.find(folded(step));
    if (match == names.end()) {
      return std::nullopt;
    }
    path /= match->second;
  }
  return if_regular(path);
}

const FileFinder::Listing& FileFinder::listing(const fs::path& folder) {
  std::error_code failure;
  const auto [known, is_new] = listings_.try_emplace(fs::canonical(folder / ".", failure));
  if (is_new) {
    for (fs::directory_iterator entry(known->first, failure); entry != fs::directory_iterator();
         entry.increment(failure)) {
      // The order of a listing is arbitrary, so it must not decide between two spellings.
      const std::string name = entry->path().filename().string();
      std::string& chosen = known->second[folded(name)];
      chosen = std::max(chosen, name);
    }
  }
  return known->second;
}

}  // namespace smalti::io
