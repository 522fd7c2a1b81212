#pragma once

#include <filesystem>

namespace smalti::platform {

/// The address of a symbol in a shared library, or null if either is missing. The library is loaded on first use and
/// stays loaded. If it is not at `library`, the system's search path is tried for a file of the same name.
void* library_symbol(const std::filesystem::path& library, const char* name);

}  // namespace smalti::platform
