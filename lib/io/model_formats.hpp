#pragma once

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Reads one format. It throws Error with the place of a fault, and load_model adds the file's name.
using Reader = Scene (*)(const InputFile&, LoadContext&);

/// The reader for a file, by its extension and else by its content. Assimp gets what no row of the table claims.
/// Throws Error for a format that is known not to be read.
Reader choose_reader(const InputFile& file);

}  // namespace smalti::io
