#pragma once

/// Formats that people bring and Smalti does not read. They are refused by name, with a way to convert them.

#include "io/common/file.hpp"

namespace smalti::io {

/// Throws Error if the file's first bytes are those of such a format, whatever its name.
void refuse_foreign_content(const InputFile& file);

/// Throws Error if the file has the extension of such a format.
void refuse_foreign_extension(const InputFile& file);

}  // namespace smalti::io
