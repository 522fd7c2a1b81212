#pragma once

/// The reader of each format. Each throws Error with the place of a fault; load_model adds the file's name.

#include <smalti/scene.hpp>

#include "io/file.hpp"
#include "io/loading.hpp"

namespace smalti::io {

Scene read_gltf(const InputFile& file, Loading& loading);
Scene read_obj(const InputFile& file, Loading& loading);
Scene read_ply(const InputFile& file, Loading& loading);
Scene read_stl(const InputFile& file, Loading& loading);

/// Any other format. Throws Error if Assimp is not built in or not installed.
Scene read_with_assimp(const InputFile& file, Loading& loading);

/// Whether the file's size is just what a binary STL file with its count of triangles has.
bool has_binary_stl_size(const InputFile& file);

}  // namespace smalti::io
