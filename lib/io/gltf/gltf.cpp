#include <utility>

#include "io/gltf/document.hpp"
#include "io/gltf/materials.hpp"
#include "io/gltf/nodes.hpp"
#include "io/model_formats.hpp"

namespace smalti::io {

Scene read_gltf(const InputFile& file, LoadContext& context) {
  gltf::Document document = gltf::read_document(file, context);
  Scene scene{.nodes = gltf::read_nodes(document, context)};
  const std::vector<std::size_t> shown = gltf::nodes_of_scene(document, scene.nodes, context);
  gltf::add_animations(document, context, scene);
  gltf::Materials materials(document, context);
  scene.shapes = gltf::read_meshes(document, shown, materials, context);
  gltf::add_parts(document, shown, context, scene);
  gltf::add_cameras_and_lights(document, shown, context, scene);
  gltf::move_origin_to_parts(document, scene);
  document = {};  // Decoding the textures needs the memory.
  scene.materials = std::move(materials).finish();
  return scene;
}

}  // namespace smalti::io
