#pragma once

// The steps that make a Scene of the nodes of a document and what they carry.

#include <cstddef>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/gltf/document.hpp"
#include "io/gltf/materials.hpp"

namespace smalti::io::gltf {

/// All nodes, under their indices in the document. Throws Error unless they form trees within the limit on depth.
std::vector<Node> read_nodes(const Document& document, LoadContext& context);

/// The nodes of all trees, each after its parent.
std::vector<std::size_t> all_nodes_depth_first(const Document& document, std::span<const Node> nodes);

/// The nodes of the scene to be drawn, depth first.
std::vector<std::size_t> nodes_of_scene(const Document& document, std::span<const Node> nodes,
                                        const LoadContext& context);

/// A shape for each mesh of the document. Only those on the `shown` nodes get their surfaces.
std::vector<Shape> read_meshes(const Document& document, std::span<const std::size_t> shown, Materials& materials,
                               LoadContext& context);

/// Adds the skins, and the parts on the `shown` nodes. The scene must have its shapes already.
void add_parts(const Document& document, std::span<const std::size_t> shown, LoadContext& context, Scene& scene);

/// Adds every camera under its index, a copy for each further node that uses one, and the lights on the `shown` nodes.
void add_cameras_and_lights(const Document& document, std::span<const std::size_t> shown, LoadContext& context,
                            Scene& scene);

/// Adds the animations, under their indices.
void add_animations(const Document& document, LoadContext& context, Scene& scene);

/// If the parts of the otherwise finished scene lie far from (0, 0, 0), moves its origin to them. The distance is taken
/// out of the nodes' translations in double precision.
void move_origin_to_parts(const Document& document, Scene& scene);

}  // namespace smalti::io::gltf
