#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

Scene read_stl(const InputFile& file, LoadContext& context);

}  // namespace smalti::io
