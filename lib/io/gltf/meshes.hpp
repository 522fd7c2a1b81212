#pragma once

#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/gltf/document.hpp"
#include "io/gltf/materials.hpp"

namespace smalti::io::gltf {

/// A shape for each mesh of the document. Only those on the `shown` nodes get their surfaces.
std::vector<Shape> read_meshes(const Document& document, std::span<const std::size_t> shown, Materials& materials,
                               LoadContext& context);

}  // namespace smalti::io::gltf
