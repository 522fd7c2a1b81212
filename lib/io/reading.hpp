#pragma once

#include <filesystem>
#include <new>

#include "io/file.hpp"
#include "platform/float_mode.hpp"

namespace smalti::io {

/// Returns `work()`, which reads the file `path`, in the standard floating-point mode. Its errors name the file, and a
/// lack of memory is one of them.
template <class Work>
auto reading(const std::filesystem::path& path, const Work& work) {
  const platform::StandardFloatMode float_mode;
  try {
    return naming_file(path, work);
  } catch (const std::bad_alloc&) {
    throw file_error(ErrorCode::limit_exceeded, path, "there is not enough memory to read it");
  }
}

}  // namespace smalti::io
