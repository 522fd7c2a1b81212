#pragma once

#include <string_view>

namespace smalti::io {

/// Whether the bytes of a 3MF file declare a group of colours. Assimp 5.2 passes over those without a trace. It takes
/// as much memory as the models in the file expand to, so this is for a child process.
bool declares_color_groups(std::string_view archive);

}  // namespace smalti::io
