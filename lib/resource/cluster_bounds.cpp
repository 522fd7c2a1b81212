#include <algorithm>
#include <cfloat>
#include <cmath>
#include <span>

#include <smalti/box.hpp>

#include "base/assert.hpp"
#include "base/floats.hpp"
#include "camera/algebra.hpp"
#include "resource/clusters.hpp"

namespace smalti::resource {

namespace {

/// Zero for a triangle without area. Doubles keep slivers and extreme scales right.
Vec3 face_normal(const kernel::Cluster& cluster, kernel::Primitive primitive) {
  const auto corner = [&](int shift) { return camera::widen(cluster.positions[(primitive >> shift) & 0xFF]); };
  const camera::Vec4d normal = cross(corner(8) - corner(0), corner(16) - corner(0));
  return length(normal) > 0 ? to_vec3(normalize(normal)) : Vec3{};
}

double squared_distance(const Vec3& a, const Vec3& b) {
  const auto square = [](double value) { return value * value; };
  return square(double{a.x} - b.x) + square(double{a.y} - b.y) + square(double{a.z} - b.z);
}

}  // namespace

void enclose(kernel::Cluster& cluster) {
  const std::span positions(cluster.positions, cluster.vertex_count);
  SMALTI_ASSERT(!positions.empty());
  Box box;
  for (const Vec4& position : positions) {
    box = extend(box, xyz(position));
  }
  const auto [low, high] = box;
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
