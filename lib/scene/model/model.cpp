#include "scene/model/model.hpp"

#include <algorithm>
#include <utility>

#include "base/checks.hpp"
#include "parallel/threads.hpp"
#include "scene/model/check.hpp"
#include "scene/model/hull.hpp"

namespace smalti::scene {
namespace {

// A surface with more primitives is prepared by all threads together, and a smaller one beside others.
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

Model::Model(Scene scene, const MeshOptions& options)
    : scene_(std::move(scene)), options_(options), used_shapes_(shapes_in_use(scene_)), shapes_(scene_.shapes.size()) {
  require(is_known(options_.preparation, Preparation::quick), "MeshOptions::preparation is not one of its enumerators");
  check_scene(scene_);
  node_order_ = parents_first(scene_.nodes);
  parallel::Threads(options_.threads).for_each(used_shapes_.size(), [&](std::size_t index, std::size_t) {
    ShapeFacts& facts = shapes_[used_shapes_[index]];
    for (const Surface& surface : scene_.shapes[used_shapes_[index]].surfaces) {
      Box box;
      facts.drawables.push_back(find_drawable(surface));
      facts.drawables.back().for_each(surface.positions, [&](Vec3 point) { box = extend(box, point); });
      facts.surface_boxes.push_back(box);
      facts.box = merge(facts.box, box);
    }
  });
  for (const std::size_t shape : used_shapes_) {
    for (const Surface& surface : scene_.shapes[shape].surfaces) {
      has_vertex_colors_ = has_vertex_colors_ || !surface.colors.empty();
    }
  }
}

std::span<const Vec3> Model::hull(std::size_t shape) const {
  return shapes_[shape].hull.get([&] {
    const std::vector<Surface>& surfaces = scene_.shapes[shape].surfaces;
    std::size_t count = 0;
    for (const Surface& surface : surfaces) {
      count += surface.positions.size();
    }
    HullSieve sieve(box(shape), count);
    for (std::size_t surface = 0; surface < surfaces.size(); ++surface) {
      drawables(shape)[surface].for_each(surfaces[surface].positions, [&](Vec3 point) { sieve.add(point); });
    }
    return sieve.points();
  });
}

const Adjacency& Model::adjacency(std::size_t shape) const {
  return shapes_[shape].adjacency.get([&] { return find_adjacency(scene_.shapes[shape], box(shape)); });
}

std::span<const Mesh> Model::meshes(std::size_t shape, bool vertex_colors) const {
  const bool as_given = vertex_colors || !has_vertex_colors_;
  return (as_given ? meshes_ : uncolored_meshes_).get([&] { return make_meshes(as_given); })[shape];
}

Model::Meshes Model::make_meshes(bool vertex_colors) const {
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

Position to_model(Vec3 point, const Position& origin) {
  return {origin.x + point.x, origin.y + point.y, origin.z + point.z};
}

Vec3 to_scene(const Position& position, const Position& origin) {
  return {static_cast<float>(position.x - origin.x), static_cast<float>(position.y - origin.y),
          static_cast<float>(position.z - origin.z)};
}

}  // namespace smalti::scene
