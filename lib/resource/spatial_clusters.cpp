#include <algorithm>
#include <bit>
#include <cmath>

#include <meshoptimizer.h>

#include "base/floats.hpp"
#include "resource/clusters.hpp"

namespace smalti::resource {

namespace {

/// Some triangles as a mesh of their own.
class Submesh {
 public:
  explicit Submesh(std::size_t triangle_count)
      : table_(std::bit_ceil(4 * triangle_count), VertexPlace{UINT32_MAX, 0}) {}

  /// Returns false, and adds no triangle, if a corner is not finite.
  bool add(const GeometryReader& reader, std::uint32_t number) {
    const CornerIndices corners = reader.corners(number);
    if (!std::all_of(corners.begin(), corners.end(),
                     [&](std::uint32_t vertex) { return is_finite(reader.position(vertex)); })) {
      return false;
    }
    for (const std::uint32_t vertex : corners) {
      indices.push_back(place_of(reader, vertex));
    }
    numbers.push_back(number);
    return true;
  }

  /// meshoptimizer squares lengths and areas, which must stay within the range of floats.
  void scale_to_unit_size() {
    float largest = 1e-37F;
    for (const Vec3& position : positions) {
      largest = std::max({largest, std::abs(position.x), std::abs(position.y), std::abs(position.z)});
    }
    for (Vec3& position : positions) {
      position = position / largest;
    }
  }

  std::vector<Vec3> positions;
  std::vector<std::uint32_t> indices;
  std::vector<std::uint32_t> numbers;

 private:
  struct VertexPlace {
    std::uint32_t vertex;
    std::uint32_t place;
  };

  std::uint32_t place_of(const GeometryReader& reader, std::uint32_t vertex) {
    const std::size_t last = table_.size() - 1;
    std::size_t entry = (vertex * std::uint64_t{0x9E3779B97F4A7C15} >> 32U) & last;
    while (table_[entry].vertex != vertex && table_[entry].vertex != UINT32_MAX) {
      entry = (entry + 1) & last;
    }
    if (table_[entry].vertex != vertex) {
      table_[entry] = {vertex, static_cast<std::uint32_t>(positions.size())};
      positions.push_back(xyz(reader.position(vertex)));
    }
    return table_[entry].place;
  }

  std::vector<VertexPlace> table_;
};

/// A triangle's corners, and a number that goes with it.
using NumberedTriangle = std::pair<CornerIndices, std::uint32_t>;

/// meshoptimizer hands triangles back without saying which they were. Sorting both lists by their corners pairs them.
std::vector<std::uint32_t> numbers_of(std::vector<NumberedTriangle> reordered, const Submesh& mesh) {
  std::vector<NumberedTriangle> original;
  for (std::size_t triangle = 0; triangle < mesh.numbers.size(); ++triangle) {
    const std::uint32_t* corners = &mesh.indices[3 * triangle];
    original.push_back({{corners[0], corners[1], corners[2]}, mesh.numbers[triangle]});
  }
  std::sort(original.begin(), original.end());
  std::sort(reordered.begin(), reordered.end());
  std::vector<std::uint32_t> numbers(original.size());
  for (std::size_t rank = 0; rank < numbers.size(); ++rank) {
    numbers[reordered[rank].second] = original[rank].second;
  }
  return numbers;
}

}  // namespace

void add_as_meshlets(const GeometryReader& reader, std::span<const std::uint32_t> triangles, ClusterCutter& cutter) {
  Submesh mesh(triangles.size());
  for (const std::uint32_t number : triangles) {
    if (!mesh.add(reader, number)) {
      cutter.add(number);  // It drops and counts the triangle.
    }
  }
  if (mesh.numbers.empty()) {
    return;
  }
  mesh.scale_to_unit_size();

  constexpr float cone_weight = 0.5F;
  constexpr std::size_t most_vertices = kernel::max_cluster_vertices;
  constexpr std::size_t most_triangles = kernel::max_cluster_primitives;
  std::vector<meshopt_Meshlet> meshlets(meshopt_buildMeshletsBound(mesh.indices.size(), most_vertices, most_triangles));
  std::vector<std::uint32_t> vertices(meshlets.size() * most_vertices);
  std::vector<std::uint8_t> corners(meshlets.size() * most_triangles * 3);
  meshlets.resize(meshopt_buildMeshlets(meshlets.data(), vertices.data(), corners.data(), mesh.indices.data(),
                                        mesh.indices.size(), &mesh.positions.front().x, mesh.positions.size(),
                                        sizeof(Vec3), most_vertices, most_triangles, cone_weight));

  std::vector<NumberedTriangle> reordered;
  for (const meshopt_Meshlet& meshlet : meshlets) {
    for (std::size_t triangle = 0; triangle < meshlet.triangle_count; ++triangle) {
      const auto vertex = [&](std::size_t corner) {
        return vertices[meshlet.vertex_offset + corners[meshlet.triangle_offset + 3 * triangle + corner]];
      };
      reordered.push_back({{vertex(0), vertex(1), vertex(2)}, static_cast<std::uint32_t>(reordered.size())});
    }
  }
  const std::vector<std::uint32_t> numbers = numbers_of(std::move(reordered), mesh);
  auto next = numbers.begin();
  for (const meshopt_Meshlet& meshlet : meshlets) {
    std::for_each_n(next, meshlet.triangle_count, [&](std::uint32_t number) { cutter.add(number); });
    next += meshlet.triangle_count;
    cutter.close();
  }
}

}  // namespace smalti::resource
