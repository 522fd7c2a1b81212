#include "frames/models.hpp"

#include <stdexcept>

#include <smalti/load.hpp>

namespace smalti::bench {
namespace {

Mat4 quaternion_rotation(Vec4 quaternion) {
  const Vec3 axis{quaternion.x, quaternion.y, quaternion.z};
  return axis == Vec3{} ? Mat4{} : rotation(axis, 2 * std::atan2(length(axis), quaternion.w));
}

Mat4 node_to_world(const Scene& scene, std::optional<std::size_t> index) {
  Mat4 world;
  while (index) {
    const Node& node = scene.nodes[*index];
    world =
        node.matrix * translation(node.translation) * quaternion_rotation(node.rotation) * scaling(node.scale) * world;
    index = node.parent;
  }
  return world;
}

/// Keeps of a material only what `shading` reads.
Finish finish_of(const Material& source, Shading shading) {
  Material material =
      shading == Shading::pbr
          ? source
          : Material{.base_color = source.base_color, .base_map = source.base_map, .alpha_cutoff = source.alpha_cutoff};
  material.shading = shading;
  material.opaque = true;
  return {.material = material};
}

}  // namespace

Workload load_workload(const std::filesystem::path& file, Shading shading) {
  Model model = load_model(file);
  if (!model.warnings.empty()) {
    throw std::runtime_error(model.warnings.front());
  }
  Scene& scene = model.scene;
  Workload workload;
  for (const SceneMaterial& material : scene.materials) {
    workload.finishes.push_back(finish_of(material.material, shading));
  }
  workload.finishes.push_back(finish_of({}, shading));

  std::vector<std::size_t> first_surfaces;
  for (Shape& shape : scene.shapes) {
    first_surfaces.push_back(workload.surfaces.size());
    std::move(shape.surfaces.begin(), shape.surfaces.end(), std::back_inserter(workload.surfaces));
  }
  first_surfaces.push_back(workload.surfaces.size());
  for (const Part& part : scene.parts) {
    for (std::size_t surface = first_surfaces[part.shape]; surface < first_surfaces[part.shape + 1]; ++surface) {
      workload.items.push_back({.surface = surface,
                                .finish = workload.surfaces[surface].material.value_or(scene.materials.size()),
                                .model = node_to_world(scene, part.node)});
    }
  }
  if (shading != Shading::pbr) {
    for (Surface& surface : workload.surfaces) {
      surface.tangents.clear();
    }
  }
  return workload;
}

Workload load_fitted(const std::filesystem::path& file, Shading shading) {
  Workload workload = load_workload(file, shading);
  Box box;
  for (const Item& item : workload.items) {
    box = merge(box, transform_box(item.model, box_of(workload.surfaces[item.surface])));
  }
  const float scale = 2 / length(box.max - box.min);
  const Mat4 fit = scaling({scale, scale, scale}) * translation(-center(box));
  for (Item& item : workload.items) {
    item.model = fit * item.model;
  }
  return workload;
}

}  // namespace smalti::bench
