#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include <smalti/error.hpp>
#include <smalti/export.h>
#include <smalti/geometry.hpp>
#include <smalti/material.hpp>
#include <smalti/math.hpp>
#include <smalti/mesh.hpp>
#include <smalti/raster_state.hpp>

namespace smalti {

namespace detail {
class DrawStore;
}  // namespace detail

/// A run of indices, or of vertices where there are no indices.
struct IndexRange {
  std::size_t first = 0;
  std::size_t count = 0;
};

/// What else a draw may say.
struct DrawOptions {
  std::uint32_t id = 0;  ///< What the draw writes to Target::ids.
  /// Draws only this part, which must lie within the whole. Of a Mesh, it selects the primitives that lie wholly within
  /// it, and must begin at one (a fan at its first).
  std::optional<IndexRange> range{};
  /// If not empty, the draw is repeated with `model * instance` for each of these, in order. They are copied.
  std::span<const Mat4> instances{};
};

/// The draws of a frame, in order. It does not depend on the camera, so it can be kept from frame to frame, and several
/// renderers may read it at once. It keeps its meshes, textures and shaders alive.
class SMALTI_API DrawList {
 public:
  /// An empty list, which is also what moving from a list leaves. A copy shares only what the draws refer to.
  DrawList() noexcept;
  DrawList(const DrawList& other);
  DrawList(DrawList&& other) noexcept;
  DrawList& operator=(const DrawList& other);
  DrawList& operator=(DrawList&& other) noexcept;
  ~DrawList();

  /// Appends a draw of `mesh`, placed in the world by the affine transform `model`.
  /// Throws Error, and leaves the list as it was, if a field is out of its range or the list would pass 2³¹ − 1
  /// instances. A matrix that is not finite is no error: its primitives are dropped.
  void add(const Mesh& mesh, const Mat4& model = {}, const Material& material = {}, const RasterState& state = {},
           const DrawOptions& options = {});

  /// The same for borrowed geometry, which is drawn in index order. Each render reads it afresh and checks its indices;
  /// the arrays that it views must live until the last render of this list or a copy returns.
  void add(const Geometry& geometry, const Mat4& model = {}, const Material& material = {},
           const RasterState& state = {}, const DrawOptions& options = {});

  /// Removes all draws, and keeps the memory for the next ones.
  void clear() noexcept;

  /// The number of draws.
  [[nodiscard]] std::size_t size() const noexcept;

 private:
  friend detail::Access;
  std::unique_ptr<detail::DrawStore> store_;
};

}  // namespace smalti
