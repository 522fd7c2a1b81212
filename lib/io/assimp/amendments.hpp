#pragma once

#include <string>

#include "io/common/file.hpp"

namespace smalti::io {

/// Assimp passes over some things that decide the picture. An amendment restates them in a copy of a file's bytes, in
/// terms that Assimp does read.
using Amendment = void (*)(std::string& bytes);

/// The amendment for a file's format, or null if it needs none.
Amendment amendment_for(const InputFile& file);

}  // namespace smalti::io
