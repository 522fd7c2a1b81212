#include "scene/model/scene_assets.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

#include "base/checks.hpp"
#include "parallel/threads.hpp"
#include "scene/model/hull_sampler.hpp"

namespace smalti::scene {
namespace {

// All threads together prepare a surface with more primitives than this. Smaller surfaces are prepared one a thread.
constexpr std::size_t primitives_worth_sharing = 100'000;

// The hull of a smaller shape is quickly found again, and would take as much memory as its positions.
constexpr std::size_t vertices_worth_a_kept_hull = 64;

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

std::vector<Vec3> SceneAssets::hull(std::size_t shape) const {
  const auto sample = [&] {
    const std::vector<Surface>& surfaces = scene_.shapes[shape].surfaces;
    HullSampler sampler(box(shape), vertex_count(scene_.shapes[shape]));
    for (std::size_t surface = 0; surface < surfaces.size(); ++surface) {
      drawables(shape)[surface].for_each(surfaces[surface].positions, [&](Vec3 point) { sampler.add(point); });
    }
    return sampler.points();
  };
  return vertex_count(scene_.shapes[shape]) > vertices_worth_a_kept_hull ? shapes_[shape].hull.get(sample) : sample();
}

const Adjacency& SceneAssets::adjacency(std::size_t shape) const {
  return shapes_[shape].adjacency.get([&] { return find_adjacency(scene_.shapes[shape], box(shape)); });
}

const std::vector<TriangleIndex>& SceneAssets::doubled_faces(bool exploded) const {
  return doubled_faces_[exploded ? 1 : 0].get([&] {
    std::vector<std::uint64_t> keys = placement_keys(scene_, node_order_);
    for (std::size_t shape = 0; exploded && shape < keys.size(); ++shape) {
      // Parts with one place and one box are moved alike.
      keys[shape] = hash_with(hash_with(keys[shape], box(shape).min), box(shape).max);
    }
    parallel::Threads threads(options_.threads);
    return find_doubled_faces(scene_.shapes, used_shapes_, keys, threads);
  });
}

std::span<const SurfaceMeshes> SceneAssets::meshes(std::size_t shape, MeshVariant variant) const {
  const auto bares_faces = [&] { return !doubled_faces(false).empty() && doubled_faces(true) != doubled_faces(false); };
  variant = {variant.vertex_colors || !has_vertex_colors_, variant.exploded && exploding_bares_faces_.get(bares_faces)};
  return meshes_[variant.vertex_colors ? 1 : 0][variant.exploded ? 1 : 0].get(
      [&] { return make_all_meshes(variant); })[shape];
}

SurfaceMeshes SceneAssets::make_meshes(std::size_t shape, std::size_t surface, Geometry geometry, MeshVariant variant,
                                       const MeshOptions& options) const {
  geometry.colors = variant.vertex_colors ? geometry.colors : Attribute{};
  const std::vector<TriangleIndex>& all = doubled_faces(variant.exploded);
  const TriangleIndex wanted{static_cast<std::uint32_t>(shape), static_cast<std::uint32_t>(surface)};
  const auto [first, end] = std::equal_range(all.begin(), all.end(), wanted, [](TriangleIndex a, TriangleIndex b) {
    return std::tie(a.shape, a.surface) < std::tie(b.shape, b.surface);
  });
  if (first == end) {
    return {.single = Mesh(geometry, options)};
  }
  std::vector<std::uint32_t> single;
  std::vector<std::uint32_t> doubled;
  const Surface& given = scene_.shapes[shape].surfaces[surface];
  auto next = first;
  for (std::size_t triangle = 0; triangle < primitive_count(given); ++triangle) {
    const bool is_doubled = next != end && next->triangle == triangle;
    const CornerIndices corners = corners_of(given, triangle);
    std::vector<std::uint32_t>& indices = is_doubled ? doubled : single;
    indices.insert(indices.end(), corners.begin(), corners.end());
    next += is_doubled ? 1 : 0;
  }
  const auto mesh_of = [&](const std::vector<std::uint32_t>& indices) {
    geometry.indices = indices;
    geometry.topology = Topology::triangles;
    return indices.empty() ? Mesh() : Mesh(geometry, options);
  };
  return {mesh_of(single), mesh_of(doubled)};
}

SceneAssets::Meshes SceneAssets::make_all_meshes(MeshVariant variant) const {
  Meshes meshes(scene_.shapes.size());
  const auto make = [&](std::size_t shape, std::size_t index, int threads) {
    const Surface& surface = scene_.shapes[shape].surfaces[index];
    const bool keeps_order = surface.material && scene_.materials[*surface.material].blended;
    meshes[shape][index] = make_meshes(shape, index, geometry_of(surface), variant,
                                       {keeps_order ? Preparation::quick : options_.preparation, threads});
  };
  // The search runs on all threads, so it must not begin within the loop below.
  std::ignore = doubled_faces(variant.exploded);
  std::vector<std::pair<std::size_t, std::size_t>> small;
  for (const std::size_t shape : used_shapes_) {
    const std::vector<Surface>& surfaces = scene_.shapes[shape].surfaces;
    meshes[shape].resize(surfaces.size());
    for (std::size_t index = 0; index < surfaces.size(); ++index) {
      const std::size_t count = primitive_count(surfaces[index]);
      if (count > primitives_worth_sharing) {
        make(shape, index, options_.threads);
      } else if (count > 0) {
        small.emplace_back(shape, index);
      }
    }
  }
  parallel::Threads(options_.threads).for_each(small.size(), [&](std::size_t index, std::size_t) {
    make(small[index].first, small[index].second, 1);
  });
  return meshes;
}

}  // namespace smalti::scene
