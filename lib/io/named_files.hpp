#pragma once

#include <filesystem>
#include <set>

namespace smalti::io {

/// The existing files that a model names, directly or through another of them: buffers, material libraries and images,
/// whether or not loading it would open them. Of a broken model it returns those that are named before the fault.
/// Throws std::bad_alloc if it runs out of memory, and nothing else for any file.
std::set<std::filesystem::path> named_files(const std::filesystem::path& model);

}  // namespace smalti::io
