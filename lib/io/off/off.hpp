#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Reads Geomview's Object File Format.
Scene read_off(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
