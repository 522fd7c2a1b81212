#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_ply(const InputFile& file, LoadContext& context);

/// Looks up the textures of the header in `context.files`, and reads no geometry.
void list_ply_files(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
