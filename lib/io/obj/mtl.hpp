#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"

namespace smalti::io {

/// Adds to `scene` the materials called `names`, with their textures, from the files that the arguments of "mtllib"
/// statements name. Returns the index of each, or nothing, with a warning, for one that is not found.
std::vector<std::optional<std::size_t>> read_obj_materials(std::span<const std::string> libraries,
                                                           std::span<const std::string> names, LoadContext& context,
                                                           Scene& scene);

/// Looks up in `context.files` those material libraries, and every image that they name.
void list_mtl_files(std::span<const std::string> libraries, LoadContext& context);

}  // namespace smalti::io
