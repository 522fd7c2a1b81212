#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_gltf(const InputFile& file, LoadContext& context);

/// Looks up every URI of the file in `context.files`, and reads no geometry.
void list_gltf_files(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
