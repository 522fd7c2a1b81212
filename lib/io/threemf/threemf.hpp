#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_3mf(const InputFile& file, LoadContext& context);

/// Whether the file is a ZIP archive that lists a 3MF model among its last entries.
bool is_3mf_archive(const InputFile& file);

}  // namespace smalti::io
