#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include <smalti/box.hpp>
#include <smalti/mesh.hpp>
#include <smalti/scene.hpp>

#include "base/cache.hpp"
#include "scene/model/adjacency.hpp"
#include "scene/model/doubled_faces.hpp"
#include "scene/model/primitives.hpp"

namespace smalti::scene {

/// Throws Error, naming the element at fault, if `scene` breaks a rule of scene.hpp or has too many lights.
/// Cycles of nodes are left to parents_first().
void check_scene(const Scene& scene);

/// The indices of `nodes`, with each parent before its children. Throws Error if a node is its own ancestor.
std::vector<std::size_t> parents_first(const std::vector<Node>& nodes);

/// The primitives of a surface, of which either mesh may have none.
struct SurfaceMeshes {
  Mesh single{};
  Mesh doubled{};  ///< The triangles whose backs are covered by other faces.
};

/// The choices of a look that change meshes.
struct MeshVariant {
  bool vertex_colors = true;
  bool exploded = false;  ///< The parts are moved apart, so that some no longer cover the backs of others.
};

/// A checked scene, and what follows from its shapes whatever the time and the view. Any thread may use it.
class SceneAssets {
 public:
  /// Throws Error if `scene` breaks a rule of scene.hpp.
  SceneAssets(Scene scene, const MeshOptions& options);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] int threads() const { return options_.threads; }
  [[nodiscard]] std::span<const std::size_t> node_order() const { return node_order_; }

  /// These take an index into Scene::shapes, and describe the shape before any morph or skin, in its own frame.
  [[nodiscard]] const Box& box(std::size_t shape) const { return shapes_[shape].box; }
  [[nodiscard]] std::span<const Box> surface_boxes(std::size_t shape) const { return shapes_[shape].surface_boxes; }
  [[nodiscard]] std::span<const DrawableVertices> drawables(std::size_t shape) const {
    return shapes_[shape].drawables;
  }
  [[nodiscard]] std::vector<Vec3> hull(std::size_t shape) const;
  [[nodiscard]] const Adjacency& adjacency(std::size_t shape) const;

  /// The meshes of each surface of a shape that some part uses. The first call makes those of all such shapes.
  [[nodiscard]] std::span<const SurfaceMeshes> meshes(std::size_t shape, MeshVariant variant) const;

  /// New meshes of one surface, from a `geometry` that may give it other vertices.
  [[nodiscard]] SurfaceMeshes make_meshes(std::size_t shape, std::size_t surface, Geometry geometry,
                                          MeshVariant variant, const MeshOptions& options) const;

 private:
  struct ShapeAssets {
    Box box;
    std::vector<Box> surface_boxes;
    std::vector<DrawableVertices> drawables;
    Lazy<std::vector<Vec3>> hull;
    Lazy<Adjacency> adjacency;
  };
  using Meshes = std::vector<std::vector<SurfaceMeshes>>;

  [[nodiscard]] const std::vector<TriangleIndex>& doubled_faces(bool exploded) const;
  [[nodiscard]] Meshes make_all_meshes(MeshVariant variant) const;

  Scene scene_;
  MeshOptions options_;
  std::vector<std::size_t> node_order_;
  std::vector<std::size_t> used_shapes_;
  std::vector<ShapeAssets> shapes_;
  bool has_vertex_colors_ = false;
  std::array<Lazy<std::vector<TriangleIndex>>, 2> doubled_faces_;  // By MeshVariant::exploded.
  std::array<std::array<Lazy<Meshes>, 2>, 2> meshes_;  // By MeshVariant::vertex_colors, and then `exploded`.
  Lazy<bool> exploding_bares_faces_;
};

/// These convert a point from the scene's coordinates to the model's own, and back. `origin` is Scene::origin.
inline Position to_model(Vec3 point, const Position& origin) {
  return {origin.x + point.x, origin.y + point.y, origin.z + point.z};
}

inline Vec3 to_scene(const Position& position, const Position& origin) {
  return {static_cast<float>(position.x - origin.x), static_cast<float>(position.y - origin.y),
          static_cast<float>(position.z - origin.z)};
}

}  // namespace smalti::scene
