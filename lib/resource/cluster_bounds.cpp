#include "resource/cluster_bounds.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <span>

#include "base/assert.hpp"

namespace smalti::resource {

namespace {

Vec3 xyz(const Vec4& v) { return {v.x, v.y, v.z}; }

double squared_distance(const Vec3& a, const Vec3& b) {
  const auto square = [](double value) { return value * value; };
  return square(double{a.x} - b.x) + square(double{a.y} - b.y) + square(double{a.z} - b.z);
}

/// Zero for a triangle without area. Doubles keep slivers and extreme scales right.
Vec3 face_normal(const kernel::Cluster& cluster, kernel::Primitive primitive) {
  const Vec4& origin = cluster.positions[primitive & 0xFF];
  const auto edge = [&](int shift) {
    const Vec4& end = cluster.positions[(primitive >> shift) & 0xFF];
    return std::array{double{end.x} - origin.x, double{end.y} - origin.y, double{end.z} - origin.z};
  };
  const auto a = edge(8);
  const auto b = edge(16);
  const std::array normal{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
  const double size = std::sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  const auto unit = [&](std::size_t axis) { return size > 0 ? static_cast<float>(normal[axis] / size) : 0.0F; };
  return {unit(0), unit(1), unit(2)};
}

}  // namespace

void enclose(kernel::Cluster& cluster) {
  const std::span positions(cluster.positions, cluster.vertex_count);
  SMALTI_ASSERT(!positions.empty());
  Vec3 low = xyz(positions.front());
  Vec3 high = low;
  for (const Vec4& position : positions) {
    low = {std::min(low.x, position.x), std::min(low.y, position.y), std::min(low.z, position.z)};
    high = {std::max(high.x, position.x), std::max(high.y, position.y), std::max(high.z, position.z)};
  }
  const Vec3 centre = low / 2 + high / 2;
  double radius_squared = 0;
  for (const Vec4& position : positions) {
    radius_squared = std::max(radius_squared, squared_distance(xyz(position), centre));
  }
  // Transforming a vertex errs by a few units in the last place of its coordinates, and the bounds must hold anyway.
  const Vec3 margin = Vec3{std::max(-low.x, high.x), std::max(-low.y, high.y), std::max(-low.z, high.z)} * 0x1p-19F;
  const Vec3 half = high / 2 - low / 2 + margin;
  const double radius = std::min<double>(std::sqrt(radius_squared) + length(margin), FLT_MAX);
  cluster.sphere = {centre.x, centre.y, centre.z, static_cast<float>(radius)};
  cluster.half_size = {half.x, half.y, half.z, 0};
  cluster.cone = {0, 0, 0, 2};
}

void fit_cone(kernel::Cluster& cluster) {
  std::array<Vec3, kernel::max_cluster_primitives> storage;
  SMALTI_ASSERT(cluster.primitive_count <= storage.size());
  const std::span normals(storage.data(), cluster.primitive_count);
  Vec3 sum;
  for (std::size_t number = 0; number < normals.size(); ++number) {
    normals[number] = face_normal(cluster, cluster.primitives[number]);
    sum = sum + normals[number];
  }
  const Vec3 axis = normalize(sum);
  float least_cosine = 1;
  for (const Vec3& normal : normals) {
    least_cosine = normal == Vec3{} ? least_cosine : std::min(least_cosine, dot(axis, normal));
  }
  // The margin keeps triangles that are seen almost edge on, which snapping may turn either way.
  constexpr float margin = 0.01F;
  if (least_cosine > 0) {
    cluster.cone = {axis.x, axis.y, axis.z, std::sqrt(1 - least_cosine * least_cosine) + margin};
  }
}

}  // namespace smalti::resource
