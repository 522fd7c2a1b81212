#pragma once

#include <cstddef>
#include <memory>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/geometry.hpp>

namespace smalti {

namespace detail {
class PreparedMesh;
struct Access;
}  // namespace detail

/// How much time a mesh spends on making its frames faster.
enum class Preparation {
  /// Groups neighbouring primitives, in an order that is not that of the indices. It is the same on every run, but may
  /// be another on another architecture, or with another version of meshoptimizer.
  thorough,
  /// Keeps index order. For meshes that are blended or drawn only a few times.
  quick,
};

/// How a Mesh is made.
struct MeshOptions {
  Preparation preparation = Preparation::thorough;
  int threads = 0;  ///< As RendererOptions::threads. The result does not depend on it.
};

/// An immutable copy of geometry, laid out for drawing. Copies share it, and any thread may use them.
class SMALTI_API Mesh {
 public:
  /// A mesh that draws nothing.
  Mesh() = default;

  /// Copies `geometry`. Throws Error if it breaks a rule of geometry.hpp, or an index is past the last vertex.
  explicit Mesh(const Geometry& geometry, const MeshOptions& options = {});

  /// The triangles, lines or points given, including those that cannot be drawn.
  [[nodiscard]] std::size_t primitive_count() const;

 private:
  friend detail::Access;
  std::shared_ptr<const detail::PreparedMesh> prepared_;
};

}  // namespace smalti
