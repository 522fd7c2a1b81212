#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <smalti/math.hpp>

namespace smalti::kernel {

inline constexpr std::size_t max_cluster_vertices = 64;
inline constexpr std::size_t max_cluster_primitives = 128;

/// Kernels read whole vectors, so the arrays of a cluster are followed by at least this many readable elements.
inline constexpr std::size_t cluster_padding = 15;

/// The most Vec4 in the positions or the attributes of one mesh, since kernels index them in 32 bits.
inline constexpr std::size_t max_mesh_values = INT32_MAX;

/// Marks an attribute or a plane that is not there.
inline constexpr int absent = -1;

/// A primitive: in each of its three low bytes, one corner's place among the vertices of its cluster. A line repeats
/// its first corner as the third, and a point has one corner three times. On the way to a tile it gains these flags.
using Primitive = std::int32_t;
static_assert(max_cluster_vertices <= 256, "A corner takes one byte");
inline constexpr Primitive back_facing = 1 << 24;
inline constexpr Primitive drawn_as_line = 1 << 25;   ///< From its first corner to its second.
inline constexpr Primitive drawn_as_point = 1 << 26;  ///< At its first corner.

/// Neighbouring primitives, which are culled and transformed together.
struct alignas(32) Cluster {
  Vec4 sphere;     ///< The centre and radius of a ball around the vertices.
  Vec4 half_size;  ///< Half the size of a box around the vertices, with the same centre.
  Vec4 cone;       ///< An axis, and the sine of the widest angle between it and a face normal; above 1 for no cone.
  const Vec4* positions;
  const Vec4* attributes;  ///< Each vertex has VertexLayout::stride values here.
  const Primitive* primitives;
  const std::uint32_t* numbers;  ///< Each primitive's place in the order of the caller's indices.
  std::uint32_t first_vertex;    ///< How many vertices of the mesh come before those of this cluster.
  std::uint32_t vertex_count;
  std::uint32_t primitive_count;
};

enum class PrimitiveKind { triangle, line, point };

/// What a mesh is made of, and where each attribute lies among those of a vertex.
struct VertexLayout {
  PrimitiveKind kind = PrimitiveKind::triangle;
  bool connected = false;  ///< Each line starts where the one before it ends.
  bool clip_space = false;
  int normal = absent;
  int uvs = absent;  ///< The first set in x and y, the second in z and w.
  int color = absent;
  int tangent = absent;
  std::array<int, 4> custom{absent, absent, absent, absent};
  std::array<int, 4> custom_components{};
  int stride = 0;  ///< The number of Vec4 for each vertex.
  bool operator==(const VertexLayout&) const = default;
};

/// A prepared mesh, as the kernels read it.
struct MeshData {
  const Cluster* clusters = nullptr;
  std::uint32_t cluster_count = 0;
  bool has_cones = false;
};

}  // namespace smalti::kernel
