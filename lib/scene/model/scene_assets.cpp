#include "scene/model/scene_assets.hpp"

#include <algorithm>
#include <utility>

#include "base/checks.hpp"
#include "parallel/threads.hpp"
#include "scene/model/check_scene.hpp"
#include "scene/model/hull_sampler.hpp"

namespace smalti::scene {
namespace {

// All threads together prepare a surface with more primitives than this. Smaller surfaces are prepared one a thread.
constexpr std::size_t primitives_worth_sharing = 100'000;

std::vector<std::size_t> shapes_in_use(const Scene& scene) {
  std::vector<std::size_t> shapes;
  shapes.reserve(scene.parts.size());
  for (const Part& part : scene.parts) {
    shapes.push_back(part.shape);
  }
  std::sort(shapes.begin(), shapes.end());
  shapes.erase(std::unique(shapes.begin(), shapes.end()), shapes.end());
  return shapes;
}

}  // namespace

SceneAssets::SceneAssets(Scene scene, const MeshOptions& options)
    : scene_(std::move(scene)), options_(options), used_shapes_(shapes_in_use(scene_)), shapes_(scene_.shapes.size()) {
  require_known(options_.preparation, Preparation::quick, "MeshOptions::preparation");
  check_scene(scene_);
  node_order_ = parents_first(scene_.nodes);
  parallel::Threads(options_.threads).for_each(used_shapes_.size(), [&](std::size_t index, std::size_t) {
    ShapeAssets& assets = shapes_[used_shapes_[index]];
    for (const Surface& surface : scene_.shapes[used_shapes_[index]].surfaces) {
      Box box;
      assets.drawables.push_back(find_drawable(surface));
      assets.drawables.back().for_each(surface.positions, [&](Vec3 point) { box = extend(box, point); });
      assets.surface_boxes.push_back(box);
      assets.box = merge(assets.box, box);
    }
  });
  has_vertex_colors_ = std::any_of(used_shapes_.begin(), used_shapes_.end(), [&](std::size_t shape) {
    return any_surface_has(scene_.shapes[shape], &Surface::colors);
  });
}

const std::vector<Vec3>& SceneAssets::hull(std::size_t shape) const {
  return shapes_[shape].hull.get([&] {
    const std::vector<Surface>& surfaces = scene_.shapes[shape].surfaces;
    HullSampler sampler(box(shape), vertex_count(scene_.shapes[shape]));
    for (std::size_t surface = 0; surface < surfaces.size(); ++surface) {
      drawables(shape)[surface].for_each(surfaces[surface].positions, [&](Vec3 point) { sampler.add(point); });
    }
    return sampler.points();
  });
}

const Adjacency& SceneAssets::adjacency(std::size_t shape) const {
  return shapes_[shape].adjacency.get([&] { return find_adjacency(scene_.shapes[shape], box(shape)); });
}

std::span<const Mesh> SceneAssets::meshes(std::size_t shape, bool vertex_colors) const {
  const bool as_given = vertex_colors || !has_vertex_colors_;
  return (as_given ? meshes_ : uncolored_meshes_).get([&] { return make_meshes(as_given); })[shape];
}

SceneAssets::Meshes SceneAssets::make_meshes(bool vertex_colors) const {
  const auto make = [&](const Surface& surface, int threads) {
    Geometry geometry = geometry_of(surface);
    geometry.colors = vertex_colors ? geometry.colors : Attribute{};
    const bool keeps_order = surface.material && scene_.materials[*surface.material].blended;
    return Mesh(geometry, {keeps_order ? Preparation::quick : options_.preparation, threads});
  };
  Meshes meshes(scene_.shapes.size());
  std::vector<std::pair<const Surface*, Mesh*>> small;
  for (const std::size_t shape : used_shapes_) {
    const std::vector<Surface>& surfaces = scene_.shapes[shape].surfaces;
    meshes[shape].resize(surfaces.size());
    for (std::size_t index = 0; index < surfaces.size(); ++index) {
      const std::size_t count = primitive_count(surfaces[index]);
      if (count > primitives_worth_sharing) {
        meshes[shape][index] = make(surfaces[index], options_.threads);
      } else if (count > 0) {
        small.emplace_back(&surfaces[index], &meshes[shape][index]);
      }
    }
  }
  parallel::Threads(options_.threads).for_each(small.size(), [&](std::size_t index, std::size_t) {
    *small[index].second = make(*small[index].first, 1);
  });
  return meshes;
}

}  // namespace smalti::scene
