#include "io/gltf/gltf.hpp"

#include <set>
#include <utility>

#include "io/gltf/document.hpp"
#include "io/gltf/materials.hpp"
#include "io/gltf/meshes.hpp"
#include "io/gltf/nodes.hpp"

namespace smalti::io {
namespace {

// A file without nodes is a library of meshes, which is best shown whole.
void place_loose_meshes(tinygltf::Model& model) {
  if (model.nodes.empty() && model.scenes.empty()) {
    model.nodes.resize(model.meshes.size());
    for (std::size_t index = 0; index < model.nodes.size(); ++index) {
      model.nodes[index].mesh = static_cast<int>(index);
    }
  }
}

}  // namespace

Scene read_gltf(const InputFile& file, LoadContext& context) {
  gltf::Document document = gltf::read_document(file, context);
  place_loose_meshes(document.model);
  Scene scene{.nodes = gltf::read_nodes(document, context)};
  const std::vector<std::size_t> shown = gltf::nodes_of_scene(document, scene.nodes, context);
  std::set<int> meshes;
  for (const std::size_t node : shown) {
    meshes.insert(document.model.nodes[node].mesh);
  }
  meshes.erase(-1);

  gltf::Materials materials(document, context);
  scene.shapes = gltf::read_meshes(document, meshes, materials, context);
  gltf::add_parts(document, shown, context, scene);
  gltf::add_cameras_and_lights(document, shown, context, scene);
  gltf::add_animations(document, context, scene);
  gltf::move_origin_to_parts(document, scene);
  document.storage.clear();
  scene.materials = std::move(materials).finish();
  return scene;
}

}  // namespace smalti::io
