#pragma once

#include <set>
#include <vector>

#include <smalti/scene.hpp>

#include "io/gltf/document.hpp"
#include "io/gltf/materials.hpp"
#include "io/loading.hpp"

namespace smalti::io::gltf {

/// A shape for each mesh of the document. Only those that are `wanted` get their surfaces.
std::vector<Shape> read_meshes(const Document& document, const std::set<int>& wanted, Materials& materials,
                               Loading& loading);

}  // namespace smalti::io::gltf
