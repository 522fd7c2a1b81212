#pragma once

#include <filesystem>
#include <string>

namespace smalti::io {

/// Where save_file() keeps the bytes of `path` until they are whole. It depends on nothing else, so that a later run
/// finds what a killed one left.
inline std::filesystem::path partial_path(const std::filesystem::path& path) {
  constexpr std::size_t longest_kept_name = 200;  // File systems allow 255 bytes.
  std::string name = path.filename().string();
  if (name.size() > longest_kept_name) {
    name = std::to_string(std::hash<std::string>()(name));
  }
  return path.parent_path() / ("." + name + ".part");
}

}  // namespace smalti::io
