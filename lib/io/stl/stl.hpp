#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_stl(const InputFile& file, LoadContext& context);

/// Whether the file's size is just what a binary STL file with its count of triangles has.
bool has_binary_stl_size(const InputFile& file);

}  // namespace smalti::io
