#include "scene/model/stray_points.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/floats.hpp"

namespace smalti::scene {
namespace {

// The bulk of a scene is the box that leaves out this share of the points at each of its sides.
constexpr std::size_t points_a_stray = 100;

// A small cloud may lose more than that share: up to eight points at each side, but no more than one in twenty.
constexpr std::size_t strays_of_small_cloud = 8;
constexpr std::size_t points_a_stray_in_small_cloud = 20;

// There are strays only if some point is further from the bulk than the bulk is long. Then the box reaches a quarter
// as far, which takes in the thin edges of the cloud.
constexpr float reach_without_strays = 1;
constexpr float reach_of_edges = 0.25F;

constexpr std::size_t most_sampled_points = 16384;

bool is_cloud(const PlacedPart& part, std::size_t surface) {
  return part.instances.size() == 1 && part.shape->surfaces[surface].topology == Topology::points;
}

template <class Visit>
void for_each_surface(std::span<const PlacedPart> parts, const Visit& visit) {
  for (const PlacedPart& part : parts) {
    for (std::size_t surface = 0; surface < part.shape->surfaces.size(); ++surface) {
      visit(part, surface);
    }
  }
}

/// One of about every `step` points of the clouds, in the world. The steps vary, so as not to follow a scan's rows.
std::vector<Vec3> sample_clouds(std::span<const PlacedPart> parts, std::size_t step) {
  std::vector<Vec3> sample;
  std::size_t next = 0;
  std::uint64_t random = 0;
  for_each_surface(parts, [&](const PlacedPart& part, std::size_t index) {
    const Surface& surface = part.shape->surfaces[index];
    const std::size_t count = is_cloud(part, index) ? primitive_count(surface) : 0;
    for (; next < count; next += 1 + (random >> 32U) % (2 * step - 1)) {
      const Vec3 point = transform_point(part.instances.front(), part.positions(index)[corners_of(surface, next)[0]]);
      if (is_finite(point)) {
        sample.push_back(point);
      }
      random = random * 6364136223846793005U + 1;
    }
    next -= count;
  });
  return sample;
}

Box bulk_of(std::vector<Vec3> points) {
  const auto strays = static_cast<std::ptrdiff_t>(std::max(
      points.size() / points_a_stray, std::min(points.size() / points_a_stray_in_small_cloud, strays_of_small_cloud)));
  Box bulk;
  if (points.empty()) {
    return bulk;
  }
  for (float Vec3::*const axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    const auto ranked = [&](auto place) {
      std::nth_element(points.begin(), place, points.end(), [&](Vec3 a, Vec3 b) { return a.*axis < b.*axis; });
      return (*place).*axis;
    };
    bulk.min.*axis = ranked(points.begin() + strays);
    bulk.max.*axis = ranked(points.end() - 1 - strays);
  }
  return bulk;
}

}  // namespace

Box widened(const Box& box, float factor) {
  const Vec3 size = box.max - box.min;
  const Vec3 margin = Vec3{factor, factor, factor} * std::max({size.x, size.y, size.z});
  return {box.min - margin, box.max + margin};
}

std::optional<Box> box_without_strays(const SceneAssets& assets, std::span<const PlacedPart> parts) {
  std::size_t points = 0;
  for_each_surface(parts, [&](const PlacedPart& part, std::size_t surface) {
    points += is_cloud(part, surface) ? primitive_count(part.shape->surfaces[surface]) : 0;
  });
  if (points == 0) {
    return std::nullopt;
  }
  Box bulk = bulk_of(sample_clouds(parts, 1 + points / most_sampled_points));
  Box clouds;
  const PlacedPart* measured = nullptr;
  for_each_surface(parts, [&](const PlacedPart& part, std::size_t surface) {
    if (is_cloud(part, surface)) {
      clouds = std::exchange(measured, &part) == &part ? clouds : merge(clouds, tight_box(assets, part));
      return;
    }
    const Box& box = part.deformed.empty() ? assets.surface_boxes(part.shape_index)[surface] : part.box;
    for (const Mat4& instance : part.instances) {
      bulk = merge(bulk, transform_box(instance, box));
    }
  });
  const Box reach = widened(bulk, reach_without_strays);
  if (is_empty(bulk) || bulk.min == bulk.max || merge(reach, clouds) == reach) {
    return std::nullopt;
  }
  return widened(bulk, reach_of_edges);
}

}  // namespace smalti::scene
