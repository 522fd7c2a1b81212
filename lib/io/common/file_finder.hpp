#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

namespace smalti::io {

/// Finds the files that a model names, which were often named on another computer.
class FileFinder {
 public:
  /// The regular file that `name` means to a file in `folder`. Backslashes separate folders too, and letter case counts
  /// only between files that differ in nothing else. Failing the whole path, ever fewer of its trailing folders are
  /// tried, in `folder` and then in a "textures" folder in or beside it.
  std::optional<std::filesystem::path> find(const std::filesystem::path& folder, std::string_view name);

  /// Every file that find() has returned. A job never writes to these, so a reader must look up each name with find().
  const std::set<std::filesystem::path>& found() const { return found_; }

 private:
  using Listing = std::map<std::string, std::string>;  // From a name in lower case to the name on disk.

  std::optional<std::filesystem::path> search(const std::filesystem::path& folder, std::string_view name);
  std::optional<std::filesystem::path> follow(std::filesystem::path path, std::span<const std::string_view> steps);
  const Listing& listing(const std::filesystem::path& folder);

  std::map<std::filesystem::path, Listing> listings_;
  std::set<std::filesystem::path> found_;
};

}  // namespace smalti::io
