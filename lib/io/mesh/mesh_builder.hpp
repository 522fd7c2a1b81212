#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include <smalti/scene.hpp>

#include "io/common/load_context.hpp"
#include "io/mesh/key_set.hpp"

namespace smalti::io {

/// A corner of a face, line or point: an index into each array of attributes.
struct FaceCorner {
  static constexpr std::uint32_t absent = ~0U;
  std::uint32_t position = absent;
  std::uint32_t normal = absent;
  std::uint32_t uv = absent;
  std::uint32_t color = absent;
  bool operator==(const FaceCorner&) const = default;
};

/// The surface that an element belongs to.
struct Destination {
  std::size_t shape = 0;
  std::optional<std::size_t> material{};
  Topology topology = Topology::triangles;  ///< Or `lines` or `points`.
  auto operator<=>(const Destination&) const = default;
};

/// Turns polygons, polylines and points into surfaces. Their corners have a separate index for each attribute.
class MeshBuilder {
 public:
  /// The positions, normals, texture coordinates and colours of `attributes` may differ in number.
  explicit MeshBuilder(Surface attributes);

  /// Adds a polygon, polyline or set of points, whose indices are in range. Those of an empty attribute do not matter.
  void add(const Destination& destination, std::span<const FaceCorner> corners);

  /// Appends the surfaces to their shapes. Normals are made before that, so they are smooth across surfaces too.
  void finish(std::span<Shape> shapes, LoadContext& context) &&;

 private:
  std::uint32_t vertex_for(const FaceCorner& corner);
  Surface take_vertices();

  Surface attributes_;
  // The first corner at position i is vertex i. A corner that differs from that one is looked up in
  // further_corners_, and becomes a vertex after those of the positions.
  std::vector<FaceCorner> vertices_;
  KeySet<4> further_corners_;
  std::map<Destination, std::vector<std::uint32_t>> indices_;
  std::vector<std::uint32_t> ring_;
  std::size_t too_short_ = 0;
};

/// The positions of `attributes` as points, with those other attributes that have a usable value for each.
Surface as_point_cloud(Surface attributes);

}  // namespace smalti::io
