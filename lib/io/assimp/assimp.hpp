#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Reads any format that has no reader of our own. Throws Error if Assimp is not built in or not installed.
Scene read_with_assimp(const InputFile& file, LoadContext& context);

/// Looks up in `context.files` what Assimp opens for a model, and every texture that its materials name.
void list_files_with_assimp(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
