#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_obj(const InputFile& file, LoadContext& context);

/// Looks up the material libraries and every map in them in `context.files`, and reads no geometry.
void list_obj_files(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
